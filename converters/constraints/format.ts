import { choice } from '../support/option-rules.js';
import { isEmail, isHostname, isIpv4, isIpv6, isUri } from './addresses.js';
import type { ConstraintOption } from './constraint.js';
import { isDateTime, isFullDate, isFullTime } from './timestamps.js';

/** The formats that `string()` checks, each as JSON Schema defines it. */
export type StringFormat = 'email' | 'uri' | 'hostname' | 'ipv4' | 'ipv6' | 'date' | 'time' | 'date-time';

const FORMATS: Readonly<Record<StringFormat, [accepts: (text: string) => boolean, expected: string]>> = {
  email: [isEmail, 'an e-mail address'],
  uri: [isUri, 'a URI with a scheme'],
  hostname: [isHostname, 'a host name'],
  ipv4: [isIpv4, 'an IPv4 address'],
  ipv6: [isIpv6, 'an IPv6 address'],
  date: [isFullDate, 'a date such as 2024-01-31'],
  time: [isFullTime, 'a time with an offset, such as 09:30:00Z'],
  'date-time': [isDateTime, 'a date and time with an offset, such as 2024-01-31T09:30:00Z'],
};

export const format: ConstraintOption<string, StringFormat> = {
  rule: /* @__PURE__ */ (() => choice(...Object.keys(FORMATS)))(),
  create(name) {
    const [accepts, expected] = FORMATS[name];
    return { code: 'format', keywords: { format: name }, accepts, explain: () => `expected ${expected}` };
  },
};
