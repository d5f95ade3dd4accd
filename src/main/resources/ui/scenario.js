// The form for a scenario. It sends only the change: the service applies that to the fund as it is by then.
import { post, query } from "./api.js";
import { comparison } from "./comparison.js";
import { el, Failure, fill, inWords, newest, notice } from "./dom.js";
import { formatsOf, percent } from "./format.js";
import { control, part, showIf } from "./page.js";
import { amount, decimal } from "./typed.js";

/** @import {Basis} from "./comparison.js" */

export class Scenarios {
  #begin = newest();
  /** @type {Basis | undefined} */
  #basis;

  /**
   * @param {string} path of the fund
   * @param {() => Promise<void>} reload the report, which then comes to `use`
   */
  constructor(path, reload) {
    part("scenario").addEventListener("submit", async (event) => {
      event.preventDefault();
      await reload();
      await this.#compare(path);
    });
  }

  /**
   * A scenario goes when the report that it stands beside does.
   * @param {Basis} basis
   */
  use(basis) {
    if (JSON.stringify(basis) === JSON.stringify(this.#basis)) return;
    this.#basis = basis;
    this.#begin();
    fill("compared");
    const { fund, history } = basis;
    const { name, money } = formatsOf(fund);
    const years = history.years.filter(({ complete }) => complete).map(({ year }) => [String(year), String(year)]);
    offer("like", [["", "No new year"], ...years.reverse()]);
    offer(
      "charged",
      fund.options.map(({ id, fee }) => [id, `${name(id)}, now ${percent(fee, 4)}`]),
    );
    const { age, pension } = fund.retirement ?? {};
    showIf(
      "lower-box",
      fund.options.some(({ expectedReturn }) => expectedReturn != null),
    );
    showIf("age-box", fund.retirement);
    fill("age-now", age != null && `, now ${age}`);
    showIf("pension-box", pension);
    fill("pension-now", pension && `, now ${money(pension.single.amount)}`);
  }

  /** @param {string} path */
  async #compare(path) {
    const current = this.#begin();
    const basis = this.#basis;
    if (!basis) return;
    try {
      const request = asked();
      fill("compared", el("p.note", "Working out the scenario…"));
      const answer = await post(`${path}/scenario${query({ by: basis.by })}`, request);
      if (current()) fill("compared", comparison(basis, answer));
    } catch (failure) {
      if (current())
        fill("compared", el("div.on-screen", notice("error", "This scenario cannot be tried.", refusal(failure))));
    }
  }
}

/**
 * Keeps what is chosen, if it is still on offer.
 * @param {string} id
 * @param {string[][]} choices each a value and its label
 */
function offer(id, choices) {
  const chosen = control(id).value;
  fill(
    id,
    choices.map(([value, label]) => el("option", { value, selected: value === chosen ? "" : null }, label)),
  );
}

function asked() {
  const like = control("like").value;
  /** @param {string} text */
  const fraction = (text) => decimal(text, -2);
  /** @param {string} text */
  const whole = (text) => (/^\d+$/.test(text) ? Number(text) : Number.NaN);
  const fee = read("fee", fraction, 0, 0.1, "The fee must be a percentage from 0 to 10.");
  const request = {
    nextYear: like ? { like: Number(like) } : undefined,
    fees: fee === undefined ? undefined : { [control("charged").value]: fee },
    lowerReturns: read("lower", fraction, -0.1, 0.1, "Returns can be lower by a percentage from −10 to 10."),
    retirementAge: read("age", whole, 18, 100, "The retirement age must be a whole number from 18 to 100."),
    pension: read("pension", amount, 0, 1e9, "The pension must be an amount, such as 31,500."),
  };
  if (Object.values(request).every((value) => value === undefined)) throw new Failure("Fill in at least one change.");
  return request;
}

/**
 * Nothing for a box that is empty, or that this fund does not have.
 * @param {string} id
 * @param {(text: string) => number} reader
 * @param {number} least
 * @param {number} most
 * @param {string} rule
 */
function read(id, reader, least, most, rule) {
  const text = control(id).value.trim();
  if (!text || control(id).closest("[hidden]")) return undefined;
  const value = reader(text);
  if (value >= least && value <= most) return value;
  throw new Failure(rule);
}

/** @param {unknown} failure */
function refusal(failure) {
  return inWords(failure).replace(
    /^(nextYear|fees|lowerReturns|retirementAge|pension|definition)\S* (is refused: )?/,
    "It ",
  );
}
