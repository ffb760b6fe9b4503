// As with `fakeTimers: { enableGlobally: true }`, the first Date that the library sees is a fake.
jest.useFakeTimers();
const { deserialize } = jest.requireActual('jsonloom');
deserialize(Date, '"2024-02-29"');
jest.useRealTimers();
