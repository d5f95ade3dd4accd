import { $, fill } from "./dom.js";

/** Asks before an action that reaches many members. Resolves to whether the operator agreed. */
export function agreed(action, consequence) {
  const dialog = $("question");
  fill("question-title", action + "?");
  fill("question-text", consequence);
  fill("yes", action);
  dialog.returnValue = "";
  $("yes").onclick = () => dialog.close("yes");
  $("no").onclick = () => dialog.close();
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}
