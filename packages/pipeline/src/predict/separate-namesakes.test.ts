import { findNamesakes, separateNamesakes, warnOfNamesakes } from './separate-namesakes';

function separate(ids, classes) {
  const given = ids.map((id) => {
    const [label, subject] = id.toLowerCase().split('/');
    return { id, label, subject, reason: '' };
  });
  const subjects = separateNamesakes(given, classes).map(({ subject }) => subject);
  return { subjects, warnings: warnOfNamesakes(findNamesakes(given, classes)) };
}

test('the first visits of two patients are not one subject', () => {
  const ids = ['P1/Visit1/a.hea', 'P1/Visit1/b.hea', 'P2/Visit1/a.hea', 'P2/other/a.hea'];
  expect(separate(ids, ['als', 'normal'])).toEqual({
    subjects: ['P1/visit1', 'P1/visit1', 'P2/visit1', 'other'],
    warnings: [{ kind: 'namesakes', message: expect.stringContaining('a subject visit1') }],
  });
});

test("a subject under several of the model's classes is one", () => {
  expect(separate(['grip/01/a.txt', 'pinch/01/a.txt'], ['grip', 'pinch'])).toEqual({
    subjects: ['01', '01'],
    warnings: [],
  });
});
