import { printJson } from './print';

const listOf = (length) =>
  Array.from({ length }, (_, index) => ({ record: `r\n${index}`, warnings: [index] }));

test.each([0, 1000, 1001, 3000])(
  'JSON with lists of %i items is printed as JSON.stringify gives it',
  (length) => {
    const value = {
      absent: undefined,
      records: listOf(length),
      model: { classes: ['a'] },
      rejected: listOf(length),
    };
    const write = jest.spyOn(process.stdout, 'write').mockImplementation(() => true);
    printJson(value);
    const pieces = write.mock.calls.map(([text]) => text);
    write.mockRestore();
    expect(pieces.join('')).toBe(`${JSON.stringify(value, null, 2)}\n`);
    expect(pieces.length > 1).toBe(length > 1000);
  },
);
