import type { Courier } from "../../mod/border/cameras/courier.ts";
import type { CameraFeed } from "../../mod/border/cameras/feed.ts";
import { crossingOrder, nearestOrder, type Recipient } from "../../mod/border/cameras/order.ts";
import { CROSSINGS, readCrossings } from "../../mod/border/cameras/places.ts";
import { parseTimeAndDays } from "../../mod/border/cameras/typed_time.ts";
import { readCoordinates } from "../../mod/core/coordinates.ts";
import type { Point } from "../../mod/core/geo.ts";
import type { Button } from "../../mod/core/outbox/mod.ts";
import { shorten, tidy } from "../../mod/core/text.ts";
import {
  backButton,
  type Command,
  commandButton,
  type Dialog,
  each,
  menuButton,
  type Part,
  Refusal,
  startDialog,
  type Turn,
} from "../telegram/mod.ts";
import { command } from "./shared.ts";
import { CAMERA_WORDS, CROSSING_NAMES } from "./wording/cameras.ts";

const NEAREST = /^(near(est|by| me)?|closest|(la )?(mas )?cerca(na)?)$/;

/** `/camera`. A line with a time in it goes to `setTime`. */
export function cameraPart(
  feed: CameraFeed,
  courier: Courier,
  setTime: Command["run"],
): Part {
  const sendNearest = async (turn: Turn, point: Point): Promise<void> =>
    await courier.send(turn.tx, nearestOrder(await feed.latest(), point, recipientOf(turn)));

  const nearest: Dialog<null, "where"> = {
    name: "border.nearest",
    steps: {
      where: {
        accepts: ["pin", "text"],
        ask: (turn) => ({ text: turn.words(CAMERA_WORDS).whereAreYou, location: true }),
        async answer(turn, _, { pin, text = "" }): Promise<void> {
          const point = pin?.point ?? typedPoint(text);
          if (!point) throw new Refusal(turn.words(CAMERA_WORDS).notAPlace);
          // Takes the location key away before the picture comes, not after it.
          if (turn.isPrivate) turn.reply(turn.words(CAMERA_WORDS).looking);
          await sendNearest(turn, point);
        },
      },
    },
  };

  async function run(turn: Turn, args: string): Promise<void> {
    const words = turn.words(CAMERA_WORDS);
    const { crossings, rest } = readCrossings(args);
    if (crossings.length > 0 && rest === "") {
      const list = await feed.latest();
      return await courier.send(
        turn.tx,
        ...crossings.map((one) => crossingOrder(list, one, recipientOf(turn))),
      );
    }
    if (rest === "") {
      const more = [
        commandButton(words.nearest, "/camera nearest"),
        menuButton(words.setTimes, "/cameratimes"),
      ];
      return turn.show(words.whichCrossing, [crossingButtons(), more, [backButton(turn, "/menu border")]]);
    }
    if (NEAREST.test(rest)) return await startDialog(turn, nearest, "where", null);
    const point = typedPoint(args);
    if (point) return await sendNearest(turn, point);
    if (crossings.length > 0 && (/\d/.test(rest) || parseTimeAndDays(rest)?.weekdays)) {
      return await setTime(turn, args);
    }
    throw new Refusal(words.unknownCrossing(shorten(tidy(args), 40)), [crossingButtons()]);
  }

  return {
    commands: [command("camera", { aliases: ["cameras"], run })],
    dialogs: [nearest],
    pinOffers: [{
      id: "camera",
      label: each(CAMERA_WORDS, (words) => words.nearestOffer),
      run: (turn, { point }) => sendNearest(turn, point),
    }],
  };
}

function recipientOf({ chat, locale }: Turn): Recipient {
  return { to: chat, language: locale.language };
}

function crossingButtons(): Button[] {
  return CROSSINGS.map((crossing) => commandButton(CROSSING_NAMES[crossing], `/camera ${crossing}`));
}

function typedPoint(text: string): Point | undefined {
  const reading = readCoordinates(text);
  return reading.kind === "point" ? reading.point : undefined;
}
