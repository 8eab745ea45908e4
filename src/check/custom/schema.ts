import { z } from 'zod';

// Only the configuration loader imports values from here, so that no other run pays for loading zod.

const text = (description: string): z.ZodOptional<z.ZodString> => z.string().min(1).optional().describe(description);

const duration = (description: string): z.ZodOptional<z.ZodUnion<readonly [z.ZodString, z.ZodLiteral<0>]>> =>
  z
    .union([z.string(), z.literal(0)], { error: 'expected a time with its unit, such as 7 ns' })
    .optional()
    .describe(description);

const pattern = z.record(z.string(), z.unknown());

const edgeOrPattern = z.union([z.string().min(1), pattern], {
  error: 'expected an edge, such as "CLK rises", or the fields of a record',
});

/** The shape of a rule. `mistakesIn` checks its meaning. */
export const customRule = z
  .strictObject({
    name: z.string().describe('Lower-case letters, digits and hyphens. The id of the rule is custom/NAME.'),
    title: text('What must hold, as one sentence. By default it is made from the rule.'),
    why: text('The reason for the rule, shown by "buslint rules".'),
    severity: z.enum(['error', 'warning']).optional().describe('error unless given.'),
    pulse: text('The width of each pulse: "RESET low" or "LED high". Give min, max or both.'),
    period: text('The time from each edge to the next like it: "CLK" or "CLK falls". Give min, max or both.'),
    setup: text('A signal that must be steady for min before the edge that "before" names.'),
    hold: text('A signal that must stay steady for min after the edge that "after" names.'),
    delay: text('An edge, such as "ACK falls", that follows the edge that "after" names. Give min, max or both.'),
    while: text('A level, such as "CS low", outside which a timing rule does not apply.'),
    min: duration('The shortest time allowed, such as 7 ns.'),
    max: duration('The longest time allowed, such as 10 ms.'),
    never: pattern.optional().describe('No record may have these fields, as "decode --format jsonl" names them.'),
    always: pattern.optional().describe('Every record that "when" selects must have these fields.'),
    eventually: pattern.optional().describe('Some record must have these fields.'),
    when: pattern.optional().describe('The records to which "always" or "never" applies.'),
    after: edgeOrPattern
      .optional()
      .describe('The edge from which hold or delay is measured, or the record that starts a rule.'),
    before: edgeOrPattern.optional().describe('The edge to which setup is measured, or the record that ends a rule.'),
    within: duration('How long after each "after" record the rule lasts, such as 10 ms.'),
  })
  .describe('A rule of your own. It has one of pulse, period, setup, hold, delay, never, always and eventually.');

export type CustomRule = z.infer<typeof customRule>;
