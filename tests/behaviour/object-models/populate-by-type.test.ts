import {
  generic,
  JsonMappingError,
  JsonMember,
  JsonModelError,
  JsonObject,
  JsonOnDeserialized,
  populate,
  recordOf,
  shape,
  typeParameter,
} from 'jsonloom';

const SETTINGS = shape({ theme: String, window: shape({ width: Number, openedAt: Date }) });

test('updates plain state by a shape, and only what that declares', () => {
  const window = { width: 1, openedAt: new Date(0) };
  const state = { theme: 'light', token: 'secret', window };
  const text = '{"token":"forged","window":{"opened_at":"2019-08-01"}}';
  expect(populate(state, text, { type: SETTINGS, naming: 'snake_case' })).toBe(state);
  expect(state).toEqual({
    theme: 'light',
    token: 'secret',
    window: { width: 1, openedAt: new Date('2019-08-01') },
  });
  expect(state.window).toBe(window);
});

test('assigns nothing if any of the input is wrong, or the target is frozen', () => {
  const state = { theme: 'light', window: { width: 1 } };
  expect(() => populate(state, '{"theme":"dark","window":{"width":"x"}}', { type: SETTINGS })).toThrow(
    '$.window.width',
  );
  expect(() => populate(Object.freeze(state), '{"theme":"dark"}', { type: SETTINGS })).toThrow(
    JsonMappingError,
  );
  expect(state.theme).toBe('light');
});

test('updates static properties, by a shape or by their decorators', () => {
  class Settings {
    @JsonMember(String) static theme = 'light';
  }
  expect(populate(Settings, '{"theme":"dark"}', { type: SETTINGS }).theme).toBe('dark');
  expect(populate(Settings, '{"theme":"blue"}', { type: Settings }).theme).toBe('blue');
});

test('updates an instance by a narrower class, and one of a generic class', () => {
  class Rename {
    @JsonMember(String) name = '';
  }
  class Box {
    @JsonMember(String) name = 'a';
    @JsonMember(typeParameter('T')) item: unknown = null;
  }
  expect(populate(new Box(), '{"name":"b","item":1}', { type: Rename })).toEqual({ name: 'b', item: null });
  expect(populate(new Box(), '{"item":"1970-01-01"}', { type: generic(Box, { T: Date }) }).item).toEqual(
    new Date(0),
  );
});

test('refuses a type that cannot update the target', () => {
  class Checked {
    @JsonMember(Number) size = 0;
    @JsonOnDeserialized() check() {}
  }
  @JsonObject({ tag: 'a' })
  class Tagged {}
  const cases = [
    [{}, Checked, 'it has a hook'],
    [Checked, Checked, 'Checked.size is not static'],
    [{}, Tagged, 'it is tagged'],
    [{}, recordOf(Number), 'must be a shape'],
    [[], SETTINGS, 'got an array'],
    [null, SETTINGS, 'got null'],
    [{}, undefined, 'the type is undefined'],
  ];
  for (const [target, type, reason] of cases) {
    expect(() => populate(target, '{}', { type })).toThrow(JsonModelError);
    expect(() => populate(target, '{}', { type })).toThrow(reason);
  }
});
