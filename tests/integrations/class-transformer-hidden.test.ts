import { Exclude, Expose } from 'class-transformer';
import { defineJsonObject } from 'jsonloom';
import { classTransformer } from 'jsonloom/class-transformer';
import { modelFindings, write } from '../support/routes.js';

const options = { annotations: [classTransformer({ version: 2 })] };

/** A class that has moved, with one of class-transformer's decorators left on `secret`, or on the class. */
function moved(decorator, member = {}, target = 'secret') {
  class User {
    secret = 's';
  }
  if (target === 'class') decorator(User);
  else decorator(User.prototype, 'secret');
  defineJsonObject(User, { members: { secret: { type: String, ...member } } });
  return User;
}

const finding = (decorator) => [
  expect.stringContaining(`.secret: class-transformer's ${decorator} would hide it`),
];

test.each([
  ['@Exclude', moved(Exclude())],
  ['@Exclude', moved(Exclude({ toPlainOnly: true }))],
  ['@Exclude', class Admin extends moved(Exclude()) {}],
  ['@Exclude on the class', moved(Exclude(), {}, 'class')],
  ['@Expose({ groups })', moved(Expose({ groups: ['admin'] }))],
  ['@Expose({ since, until })', moved(Expose({ until: 2 }))],
])('%s that would hide a written member is a model error (%#)', (decorator, type) => {
  expect(modelFindings(type, options)).toEqual(finding(decorator));
  expect(write(new type())).toBe('{"secret":"s"}');
});

test.each([
  [moved(Exclude(), { writeOnly: true }), '{}'],
  [moved(Exclude({ toClassOnly: true })), '{"secret":"s"}'],
  [moved(Expose()), '{"secret":"s"}'],
  [moved(Expose({ groups: ['admin'] }), { groups: ['admin'] }), '{}'],
])('a decorator that hides nothing more may stay (%#)', (type, text) => {
  expect(write(new type(), options)).toBe(text);
});

test('groups are compared for the groups of the call', () => {
  const type = moved(Expose({ groups: ['admin'] }), { groups: ['admin', 'staff'] });
  expect(write(new type(), { ...options, groups: ['admin'] })).toBe('{"secret":"s"}');
  expect(modelFindings(type, { ...options, groups: ['staff'] })).toEqual(finding('@Expose({ groups })'));
});
