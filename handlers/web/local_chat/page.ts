import { html } from "hono/html";
import { LOCAL_PEOPLE } from "./seats.ts";

type Html = ReturnType<typeof html>;

const ICONS = {
  menu: "M4 7h16M4 12h16M4 17h16",
  plus: "M12 5v14M5 12h14",
  send: "M12 19V5M6 11l6-6 6 6",
  close: "M6 6l12 12M18 6L6 18",
};

function icon(name: keyof typeof ICONS): Html {
  return html`
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d="${ICONS[name]}" />
    </svg>
  `;
}

function choice(group: string, value: string | number, avatar: Html, name: string, note: string): Html {
  return html`
    <label class="choice">
      <input type="radio" name="${group}" value="${value}" data-name="${name}">
      ${avatar}
      <span class="names"><b>${name}</b> <small>${note}</small></span>
      <span class="unread" role="img" aria-label="new messages" hidden></span>
    </label>
  `;
}

function sidebar(): Html {
  const people = LOCAL_PEOPLE.map(({ id, first_name }, index) => {
    const avatar = html`<span class="avatar person-${index}" aria-hidden="true">${first_name[0]}</span>`;
    return choice("person", id, avatar, first_name, index === 0 ? "Admin" : "Member");
  });
  const bot = html`<img class="avatar" src="/chat/icon.svg" alt="">`;
  const group = html`<span class="avatar group" aria-hidden="true">T</span>`;
  return html`
    <aside>
      <h1>Lookout <small>local chat</small></h1>
      <fieldset>
        <legend>You are</legend>
        ${people}
      </fieldset>
      <fieldset>
        <legend>Chat</legend>
        ${choice("room", "private", bot, "Lookout", "Private chat")}
        ${choice("room", "group", group, "Team", "Group with both")}
      </fieldset>
      <p>
        This is the real bot, without Telegram. It keeps its data when you restart; the messages here are
        cleared. Set <code>BOT_TOKEN</code> to go live.
      </p>
    </aside>
  `;
}

function composer(): Html {
  return html`
    <footer>
      <div id="commands" class="popup" role="listbox" aria-label="Commands" hidden></div>
      <div id="attachments" class="popup" hidden>
        <button type="button" id="pick-photo">Photo</button>
        <button type="button" id="pick-file">File</button>
        <button type="button" id="pick-location">Location</button>
      </div>
      <div id="replying" class="chip" hidden>
        <span></span><button type="button" class="round" aria-label="Cancel the reply">${icon(
          "close",
        )}</button>
      </div>
      <div id="attached" class="chip" hidden>
        <span></span><button type="button" class="round" aria-label="Remove the file">${icon(
          "close",
        )}</button>
      </div>
      <form id="composer">
        <button type="button" id="menu" class="round" aria-label="Command menu" aria-expanded="false">
          ${icon("menu")}
        </button>
        <textarea id="text" rows="1" aria-label="Message" placeholder="Message"
          aria-controls="commands"></textarea>
        <button type="button" id="attach" class="round" aria-label="Attach" aria-expanded="false">
          ${icon("plus")}
        </button>
        <button class="round primary" aria-label="Send">${icon("send")}</button>
        <input type="file" id="file" hidden>
      </form>
      <div id="keyboard" role="group" aria-label="Reply keyboard" hidden></div>
    </footer>
  `;
}

function liveControls(): Html {
  return html`
    <details id="live" open hidden>
      <summary><b>Sharing live location</b> <span id="position"></span></summary>
      <form id="walk">
        <span id="steps" role="group" aria-label="Move 50 metres">
          <button type="button" value="270" aria-label="Step west">←</button>
          <button type="button" value="360" aria-label="Step north">↑</button>
          <button type="button" value="180" aria-label="Step south">↓</button>
          <button type="button" value="90" aria-label="Step east">→</button>
        </span>
        <input id="destination" aria-label="Destination" placeholder="Destination: 1.2816, 103.8636" required>
        <select id="pace" aria-label="Pace">
          <option value="1.5">On foot</option>
          <option value="14" selected>By car</option>
          <option value="150">Very fast</option>
          <option value="">At once</option>
        </select>
        <button id="go">Go</button>
        <button type="button" id="stop" class="danger">Stop sharing</button>
      </form>
    </details>
  `;
}

function dialogs(): Html {
  return html`
    <dialog id="location" aria-labelledby="location-title">
      <form>
        <h2 id="location-title">Send a location</h2>
        <label>Coordinates or a map link <input id="place" value="1.2868, 103.8545" required></label>
        <label id="period-field">Share live for
          <select id="period">
            <option value="60">1 minute</option>
            <option value="900" selected>15 minutes</option>
            <option value="3600">1 hour</option>
            <option value="28800">8 hours</option>
            <option value="2147483647">Until I turn it off</option>
          </select>
        </label>
        <p id="location-problem" class="danger" role="alert"></p>
        <div class="choices">
          <button type="button" id="location-cancel">Cancel</button>
          <button value="pin" class="primary">Send pin</button>
          <button value="share" id="share" class="primary">Share live</button>
        </div>
      </form>
    </dialog>
    <dialog id="question" role="alertdialog" aria-labelledby="question-text">
      <p id="question-text"></p>
      <div class="choices"></div>
    </dialog>
  `;
}

export function page(): Html {
  return html`
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Lookout local chat</title>
        <link rel="icon" href="/chat/icon.svg">
        <link rel="stylesheet" href="/chat/page.css">
        <link rel="stylesheet" href="/chat/controls.css">
        <link rel="stylesheet" href="/chat/messages.css">
        <script type="module" src="/chat/chat.js"></script>
      </head>
      <body>
        ${sidebar()}
        <main aria-busy="true">
          <header><h2 id="title"></h2><span id="status" role="status"></span></header>
          ${liveControls()}
          <div id="scroller" tabindex="0" role="region" aria-label="Conversation">
            <div id="history">
              <div id="welcome" hidden>
                <img src="/chat/icon.svg" alt="">
                <p id="description"></p>
                <button id="start" class="primary">Start</button>
              </div>
              <div id="messages" role="log" aria-label="Messages"></div>
            </div>
          </div>
          <div id="toast" role="status"></div>
          ${composer()}
        </main>
        ${dialogs()}
        <noscript>The local chat needs JavaScript.</noscript>
      </body>
    </html>
  `;
}
