// A dev server runs a saved file again, while the file of the base class stays loaded.
import { JsonMember, JsonObject, oneOf } from 'jsonloom';
import { modelFindings, read, write } from '../support/routes.js';

/** All the hierarchies here share this ancestor, which is no model. */
class Emitter {}

function loadPayment() {
  @JsonObject({ discriminator: 'kind' })
  class Payment extends Emitter {}
  return Payment;
}

function loadCard(Parent, tag = 'card') {
  @JsonObject({ tag })
  class Card extends Parent {
    @JsonMember(String, { name: 'last4' }) #last4 = '4242';
    get last4() {
      return this.#last4;
    }
  }
  return Card;
}

const CARD = '{"kind":"card","last4":"4242"}';
const CLASH = [expect.stringContaining('its tag "card" is also that of')];
let warn;

beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => jest.restoreAllMocks());

test('the later class is the one that is read, with one warning for each reload', () => {
  const Payment = loadPayment();
  loadCard(Payment);
  for (const reloads of [1, 2]) {
    read(Payment, CARD);
    const Card = loadCard(Payment);
    expect(read(Payment, CARD)).toBeInstanceOf(Card);
    expect(warn).toHaveBeenCalledTimes(reloads);
  }
  expect(warn.mock.calls[0][0]).toMatch(/Card.*"card"/);
});

test('an instance of any version is written wherever one of another version may stand', () => {
  const Payment = loadPayment();
  const versions = [loadCard(Payment), loadCard(Payment), loadCard(Payment)];
  for (const Card of versions) {
    expect(write([new Card()])).toBe(`[${CARD}]`);
    for (const type of [Payment, ...versions, ...versions.map((each) => oneOf(String, each))]) {
      expect(write(new Card(), { type })).toBe(CARD);
      expect(write([new Card()], { type: [type] })).toBe(`[${CARD}]`);
    }
  }
});

test('an earlier instance is written by the members that its own class declared', () => {
  const Payment = loadPayment();
  const earlier = new (loadCard(Payment))();
  @JsonObject({ tag: 'card' })
  class Card extends Payment {
    @JsonMember(String) brand = 'visa';
  }
  expect(write([earlier, new Card()], { type: [Payment] })).toBe(`[${CARD},{"kind":"card","brand":"visa"}]`);
});

test('a file may hold several levels of the hierarchy', () => {
  const Payment = loadPayment();
  function loadFile() {
    @JsonObject()
    class Plastic extends Payment {}
    @JsonObject({ tag: 'debit' })
    class Debit extends loadCard(Plastic) {}
    return Debit;
  }
  const [Earlier, Later] = [loadFile(), loadFile()];
  const text = CARD.replace('card', 'debit');
  expect(read(Payment, text)).toBeInstanceOf(Later);
  expect(write([new Earlier()], { type: [Payment] })).toBe(`[${text}]`);
});

test('another name or another parent is still a clash', () => {
  const [Payment, Other] = [loadPayment(), loadPayment()];
  loadCard(Payment);
  JsonObject({ tag: 'card' })(class Credit extends Payment {});
  loadCard(Other);
  loadCard(class Plastic extends Other {});
  expect([modelFindings(Payment), modelFindings(Other)]).toEqual([CLASH, CLASH]);
  expect(warn).not.toHaveBeenCalled();
});

test('classes without a name are not taken for each other', () => {
  const Payment = loadPayment();
  for (let count = 0; count < 2; count++) JsonObject({ tag: 'card' })(class extends Payment {});
  expect(modelFindings(Payment)).toEqual(CLASH);
});

test('one name with two tags, or under two bases, is two classes', () => {
  const [Payment, Other] = [loadPayment(), loadPayment()];
  const [Card, Gift, Foreign] = [loadCard(Payment), loadCard(Payment, 'gift'), loadCard(Other)];
  expect(read([Payment], '[{"kind":"card"},{"kind":"gift"}]').map((each) => each.constructor)).toEqual([
    Card,
    Gift,
  ]);
  expect(() => write([new Foreign()], { type: [Payment] })).toThrow('missing; expected "card" or "gift"');
  expect(warn).not.toHaveBeenCalled();
});

test('in production it is an error', () => {
  jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: 'production' });
  const Payment = loadPayment();
  loadCard(Payment);
  loadCard(Payment);
  expect(modelFindings(Payment)).toEqual(CLASH);
  expect(warn).not.toHaveBeenCalled();
});
