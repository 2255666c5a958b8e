/** What people write in place of a command, in English and Spanish. */
import { fold } from "../core/text.ts";

const MAX_PHRASE = 60;

/** Matched against letters and spaces alone, so no apostrophe, accent or emoji matters. The first fit wins. */
const PHRASES = {
  safe: /^((yes|si) )?(i ?a?m (safe|ok|okay|fine)|(ya )?estoy (a salvo|bien))( (now|thanks|gracias))?$/,
  arrived: /^(i ?(ve|have)? ?arrived|(ya )?(he llegado|llegue))$/,
  sos: /^(s ?o ?s|socorro|auxilio)$/,
  home: /^(i ?a?m (safe )?(at )?home( safe| now)?|home safe|arrived|(ya )?estoy en casa)$/,
  yes:
    /^(\b(yes|yeah|yep|ok|okay|safe|fine|all (good|fine|right)|si|(todo )?bien|a salvo)( |$))+(thanks|gracias)?$/,
  no: /^(no|nope|(no )?(i ?a?m )?not (safe|ok|okay|fine)|(no )?no estoy (bien|a salvo))$/,
  /** Unlike `help`, it cannot be a question about the bot. */
  plea: /^(please )?(help me|i need help|ayudame|necesito ayuda)( please| por favor)?$/,
  help: /^(help|ayuda)$/,
};

export type Phrase = keyof typeof PHRASES;

export function readPhrase(text: string): Phrase | undefined {
  if (text.length > MAX_PHRASE || /[?\d]/.test(text)) return undefined;
  const letters = fold(text).replace(/[^\p{Ll}\p{Lo}]+/gu, " ").trim();
  return (Object.keys(PHRASES) as Phrase[]).find((phrase) => PHRASES[phrase].test(letters));
}
