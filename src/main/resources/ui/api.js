// Calls the public API. Addresses are relative, so the pages also work behind a proxy that adds a prefix.
import { askToSignIn, forget, token } from "./session.js";
import { Failure } from "./dom.js";

const BUSY_TRIES = 4;
/** Longer than the service takes over a dry run or a scenario. */
const PATIENCE_MILLIS = 45_000;

/** A browser would resolve the ids . and .., so the API takes those with a DEL behind them. */
export const segment = (id) => encodeURIComponent(id).replace(/^\.\.?$/, "$&%7F");

export const fundPath = (fund) => `funds/${segment(fund)}`;

/** A query string of the parameters that have a value. */
export const query = (parameters) =>
  "?" + new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null && value !== ""));

/** `signal` gives the request up. With `optional`, a token that may not ask this stays signed in. */
export async function send(method, path, body, { signal, optional, headers, tries = BUSY_TRIES } = {}) {
  let response, json;
  try {
    response = await fetch("../v1/" + path, {
      method,
      // A header cannot hold every character that may have been pasted.
      headers: { Authorization: "Bearer " + encodeURIComponent(token()), "Content-Type": "application/json", ...headers },
      body: JSON.stringify(body),
      cache: "no-store",
      signal: AbortSignal.any([AbortSignal.timeout(PATIENCE_MILLIS), signal].filter(Boolean)),
    });
    json = await (response.ok && response.status !== 204 ? response.json() : response.json().catch(() => ({})));
  } catch {
    throw new Failure("The service did not answer. Check your connection, and try again.", 0);
  }
  if (response.ok) return { json, headers: response.headers };
  if (response.status === 429 && tries > 1) {
    await new Promise((resume) => setTimeout(resume, 1000));
    return send(method, path, body, { signal, optional, headers, tries: tries - 1 });
  }
  if (response.status === 401) {
    forget();
    askToSignIn("Your sign-in has expired, or is not valid.");
  } else if (response.status === 403 && !optional) {
    askToSignIn("Your sign-in does not give access to this page.");
  }
  const passing = response.status === 429 || response.status >= 500;
  const detail = document.body.dataset.page === "operator" || !passing ? json.detail : null;
  throw new Failure(detail ?? "The service is busy or unavailable. Try again in a moment.", response.status, json.field);
}

export const get = async (path, options) => (await send("GET", path, undefined, options)).json;
export const post = async (path, body, options) => (await send("POST", path, body, options)).json;

/** Null in place of a refusal with this status. */
export const unless = (status, answer) => answer.catch((failure) => (failure.status === status ? null : Promise.reject(failure)));
