// The shapes of what the API answers, as far as the pages read them. No page loads this file: it is for the type checker.

/** @typedef {Record<string, number>} Allocation weights by option id */

/**
 * @typedef {object} Fund
 * @property {string} id
 * @property {string} [name]
 * @property {number} revision
 * @property {{id: string, name?: string, fee: number, expectedReturn?: number}[]} options
 * @property {string} yearEnd as MM-DD
 * @property {number} onTrack
 * @property {number} outOfReach
 * @property {number} [switchHurdle]
 * @property {number} [contributionRate]
 * @property {Record<string, number>} [riskProfiles]
 * @property {string} [disclosure]
 * @property {{age?: number, replacementRate?: number, wageGrowth?: number, pension?: {single: {amount: number}}, tax?: object, otherIncome?: OtherIncome[]}} [retirement]
 */

/** @typedef {{amount: number, fromAge?: number, untilAge?: number, taxedShare?: number}} OtherIncome */

/**
 * @typedef {object} Partner
 * @property {string} birthDate
 * @property {string} [sex]
 * @property {number} [balance]
 * @property {number} [salary]
 * @property {number} [lastSalary]
 * @property {number} [contributionRate]
 * @property {number} [retirementAge]
 * @property {OtherIncome[]} [otherIncome]
 */

/**
 * @typedef {object} Choices what a member can try. A plan can keep all but what is paid in
 * @property {number} [contribution]
 * @property {number} [contributionRate]
 * @property {number} [retirementAge]
 * @property {number} [retirementYear]
 * @property {number} [income]
 * @property {number} [target]
 * @property {string} [riskProfile]
 * @property {boolean} [homeowner]
 * @property {number} [otherSavings]
 * @property {number} [otherAssets]
 * @property {OtherIncome[]} [otherIncome]
 * @property {Partner} [partner]
 */

/** @typedef {{[Name in keyof Choices]: Choices[Name] | null}} Patch a null takes that field out of the statement */

/** @typedef {{fields: Patch, asOfYear: number, savedAt: string, etag: string}} SavedPlan */

/**
 * @typedef {Choices & {asOfYear: number, closed?: boolean, allocation?: Allocation, salary?: number,
 *   contributions?: number[], payment?: number}} Statement
 */

/**
 * @typedef {object} Advice
 * @property {number} year
 * @property {number} yearsRemaining
 * @property {string} status
 * @property {string} [reason]
 * @property {Allocation | null} allocation
 * @property {number | null} probability
 * @property {number} balance
 * @property {string} balanceSource
 * @property {string} [balanceDate]
 * @property {number} target
 * @property {string} criterion
 * @property {string} basis
 * @property {string} validUntil
 * @property {number} [move] absent from engine 1
 * @property {"saving" | "drawing"} [phase]
 * @property {number} [income]
 * @property {string} [incomeSource]
 * @property {number} [assumedDrawn]
 * @property {number} [draw] absent from engines 1 and 2
 * @property {string} [planSetAside]
 */

/**
 * @typedef {Advice & {id: string, version: number, cause: string, issuedAt: string,
 *   inputs: {fundRevision: number, statementYear: number, planRevision?: number}}} Recommendation
 */

/** @typedef {{year: number, p10: number, p50: number, p90: number, reached?: number}} Year */
/** @typedef {{age: number, draw: number, pension: number, other: number, tax: number}} Source */

/**
 * @typedef {object} Retirement
 * @property {number} age
 * @property {number | null} untilAge
 * @property {OtherIncome[]} otherIncome
 * @property {{fromAge: number, income: number}[]} withoutSavings
 * @property {number} savings
 * @property {string[]} uses
 */

/**
 * @typedef {{name: string, label: string, allocation: Allocation, probability: number, p10: number, p50: number,
 *   allowed: boolean, outsideFrom?: number | null}} Alternative
 */

/** @typedef {"contribution" | "contributionRate" | "retirementAge" | "retirementYear" | "income" | "target"} Lever */

/**
 * @typedef {object} Outlook
 * @property {Advice} recommendation
 * @property {Statement} statement as it stands in the advice year, with the plan
 * @property {Year[]} byYear
 * @property {number | null} [finalYear]
 * @property {{median: number, p10: number} | null} ifMissed
 * @property {{year: number, return: number} | null} worstYear
 * @property {number | null} ifReturnsLower
 * @property {Alternative[]} alternatives
 * @property {Partial<Record<Lever | "incomeProbability", number | null>>} levers
 * @property {{year: number, age?: number | null, probability: number, income?: number | null}[]} byRetirementYear
 * @property {{balances: number[], allocations: Allocation[], years: {year: number, choices: (number | null)[]}[]} | null} policy
 * @property {{min: number, max: number, advised: number, within: boolean} | null} [guardrails]
 * @property {Retirement | null} [retirement]
 * @property {{p10: number, p50: number, p90: number} | null} [income]
 * @property {Source[] | null} [sources]
 * @property {{age: number, alive: number, funded: number}[] | null} [lasts]
 * @property {{onTrack: number | null, even: number | null} | null} [lastsUntil]
 * @property {{age: {p10: number, median: number}, income: number} | null} [shortfall]
 * @property {string[]} assumptions
 */

/**
 * @typedef {object} View what the member's page shows: the advice as it was issued, or a trial
 * @property {Fund} fund the rules that this advice was given under
 * @property {Advice} advice
 * @property {Recommendation} [issued] absent from a trial
 * @property {number} statementYear
 * @property {Outlook} [outlook] absent until it has arrived
 */

/** @typedef {View & {outlook: Outlook}} Explained */

/** @typedef {string | Node | false | null | undefined | {[index: number]: Content}} Content what can be put into an element */

/**
 * @typedef {{from: number | null, to: number | null, members: number, assets: number,
 *   byStatus: Record<string, number>, meanProbability: number | null}} Band
 */

/**
 * @typedef {object} Report
 * @property {number | null} year
 * @property {number} members
 * @property {number} assets
 * @property {Record<string, number>} byStatus
 * @property {Band[]} bands
 * @property {Record<string, {held: number, advised: number}>} flows
 * @property {number} moved
 * @property {{sample: number, margin: number, onTrack: number | null}} asInvested
 * @property {{members: number, pensionShare: number, otherShare: number} | null} drawing
 * @property {{code: string, detail: string}[]} warnings
 */

/**
 * @typedef {{before: Report, after: Report, sampled: boolean, sample: number, margin: number, fundMembers: number,
 *   failed: number, changes: string[]}} Scenario
 */

export {};
