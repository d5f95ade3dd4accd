// Numbers as people type them. Each reader gives NaN for what it cannot be sure of.

const SIZES = new Map([["", 0], ["k", 3], ["thousand", 3], ["m", 6], ["mn", 6], ["million", 6]]);

/** 7.5, 7,5 or −12 %. The point is moved in the text: dividing would turn 4.22 into 0.042199999999999994. */
export function decimal(text, exponent = 0) {
  const digits = text.replace(/\s|%/g, "").replace("−", "-").replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(digits) ? Number(`${digits}e${exponent}`) : NaN;
}

/** $1,700,000.50, 1.700.000, 1.7m or 50k. Money has no third decimal, so 1.700 is over a thousand. */
export function amount(text) {
  const [, digits, size] = /^\p{Sc}?([\d.,'’]+)([a-z]*)\p{Sc}?$/u.exec(text.toLowerCase().replace(/\s/g, "")) ?? [];
  if (!SIZES.has(size)) return NaN;
  const grouped = /^([1-9]\d{0,2}([.,'’])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d{1,2}))?$/.exec(digits);
  if (grouped ? size : (size ? /,\d{3}/ : /[.,]\d{3}/).test(digits)) return NaN;
  const value = grouped ? Number(`${grouped[1].replace(/\D/g, "")}.${grouped[3] ?? 0}`) : decimal(digits, SIZES.get(size));
  return Number(value.toFixed(2)) === value ? value : NaN;
}
