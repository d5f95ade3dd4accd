// Calls the public API. Addresses are relative, so the pages also work behind a proxy that adds a prefix.
import { askToSignIn, forget, token } from "./session.js";

const BUSY_TRIES = 4;

/** A refusal by the service, or with status 0 no answer at all. */
export class Failure extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** A browser would resolve the ids . and .., so the API takes those with a DEL behind them. */
export const segment = (id) => encodeURIComponent(id).replace(/^\.\.?$/, "$&%7F");

export const fundPath = (fund) => `funds/${segment(fund)}`;

/** A query string of the parameters that have a value. */
export const query = (parameters) =>
  "?" + new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null && value !== ""));

export async function send(method, path, body, tries = BUSY_TRIES) {
  const response = await fetch("../v1/" + path, {
    method,
    // A header cannot hold every character that may have been pasted.
    headers: { Authorization: "Bearer " + encodeURIComponent(token()), "Content-Type": "application/json" },
    body: JSON.stringify(body),
    cache: "no-store",
  }).catch(() => {
    throw new Failure(0, "The service cannot be reached. Check your connection, and try again.");
  });
  if (response.ok) return response;
  if (response.status === 429 && tries > 1) {
    await new Promise((resume) => setTimeout(resume, 1000));
    return send(method, path, body, tries - 1);
  }
  if (response.status === 401) {
    forget();
    askToSignIn("Your sign-in has expired, or is not valid.");
  } else if (response.status === 403) {
    askToSignIn("Your sign-in does not give access to this page.");
  }
  const problem = await response.json().catch(() => ({}));
  throw new Failure(response.status, problem.detail ?? `The service answered ${response.status}. Try again in a moment.`);
}

export const get = async (path) => (await send("GET", path)).json();
export const post = async (path, body) => (await send("POST", path, body)).json();
