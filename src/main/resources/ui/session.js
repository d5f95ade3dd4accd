// The token. It arrives in the address's fragment, which a browser never sends, and is kept for this tab only.
import { $, fill, inWords, notice } from "./dom.js";

const key = (page) => `advisor.token.${page}`;
const PAGE = document.body.dataset.page;

// Not URLSearchParams, which would read the + in an id as a space.
export const place = new Map(
  location.hash.slice(1).split("&").filter(Boolean).map((pair) => {
    const [name, ...value] = pair.split("=");
    return [name, decode(value.join("="))];
  }),
);

function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export const fragment = (entries) =>
  [...entries].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");

/** Writes the place back to the address bar, where a reload finds it. */
export function remember() {
  history.replaceState(null, "", location.pathname + (place.size ? "#" + fragment(place) : ""));
}

export const token = () => sessionStorage.getItem(key(PAGE));

/** Signs this tab in to the other page too. */
export const share = (page) => sessionStorage.setItem(key(page), token());

/** An open console signs in the tabs that are opened from it, and signing out reaches them all. */
const tabs = new BroadcastChannel("advisor");

function tokenOfConsole() {
  tabs.postMessage({ wanted: true });
  return new Promise((resolve) => {
    tabs.addEventListener("message", ({ data }) => data.token && resolve(data.token));
    setTimeout(resolve, 1000);
  });
}

/** Nothing of the last member stays, in the address or the form. */
function signOut() {
  sessionStorage.clear();
  place.clear();
  remember();
  location.reload();
}

/** What the token says of its bearer. It only saves typing: the service does the checking. */
export function claims() {
  try {
    const bytes = atob(token().split(".")[1].replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))) ?? {};
  } catch {
    return {};
  }
}

/** Shows the sign-in form in place of the page. */
export function askToSignIn(reason) {
  if (!$("sign-in").hidden) return;
  $("loading").hidden = true;
  $("sign-in").hidden = false;
  $("sign-out").hidden = !token();
  fill("sign-in-reason", reason && notice("warning", reason));
  for (const field of $("sign-in").querySelectorAll("input")) field.value = place.get(field.name) ?? "";
  $("token").required = !token();
}

export function forget() {
  sessionStorage.removeItem(key(PAGE));
}

/** Runs the page once there is a token. */
export async function start(page) {
  if (place.has("token")) {
    sessionStorage.setItem(key(PAGE), place.get("token"));
    place.delete("token");
    remember();
  }
  const isOfConsole = PAGE === "operator" || place.has("console");
  addEventListener("hashchange", () => location.reload());
  tabs.addEventListener("message", ({ data }) => {
    if (data.wanted && PAGE === "operator" && token()) tabs.postMessage({ token: token() });
    if (data.signedOut && isOfConsole && token()) signOut();
  });
  $("sign-out").addEventListener("click", () => {
    tabs.postMessage({ signedOut: isOfConsole });
    signOut();
  });
  $("sign-in").addEventListener("submit", (event) => {
    event.preventDefault();
    const { token: pasted, ...names } = Object.fromEntries(new FormData(event.target));
    // A pasted link is followed: the change of fragment loads the page again.
    const link = /#(.*&)?token=.+/.exec(pasted.replace(/\s/g, ""));
    if (link) return location.replace(link[0]);
    if (/[/#]/.test(pasted)) return fill("sign-in-reason", notice("warning", "That is an address with no token in it.", "Paste the whole link that you were sent."));
    if (pasted.trim()) sessionStorage.setItem(key(PAGE), pasted.replace(/^\s*Bearer\s|\s/gi, ""));
    for (const [name, value] of Object.entries(names)) {
      // What the form was filled with belongs to the last token, and gives way to one that names its own member.
      const isLeftOver = pasted.trim() && value === place.get(name) && claims().member && claims().member !== place.get("member");
      if (value.trim() && !isLeftOver) place.set(name, value.trim());
      else place.delete(name);
    }
    remember();
    location.reload();
  });
  if (!token() && isOfConsole) {
    const shared = await tokenOfConsole();
    if (shared) sessionStorage.setItem(key(PAGE), shared);
  }
  if (!token()) return askToSignIn();
  $("sign-out").hidden = false;
  try {
    await page();
    $("loading").hidden = true;
  } catch (failure) {
    fill("loading", notice("error", "This page could not be loaded.", inWords(failure)));
  }
}
