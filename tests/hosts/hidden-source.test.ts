// Hermes, the engine of React Native, shows no function's source, and its arrow functions have a prototype.
import { deserialize, JsonMember } from 'jsonloom';

beforeEach(() => jest.spyOn(Function.prototype, 'toString').mockReturnValue('function () { [bytecode] }'));
afterEach(() => jest.restoreAllMocks());

test('a function that gives a type is still told from a class without a model', () => {
  class Line {
    @JsonMember(String) sku = '';
  }
  function thunk() {
    return Line;
  }
  expect(deserialize([thunk], '[{"sku":"a"}]')[0]).toBeInstanceOf(Line);
  expect(() => deserialize(class Bare {}, '{}')).toThrow('Bare has neither a model nor a converter');
});
