import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { errorReply } from '../gateway/replies';
import { only, smallArchive } from '../testing/archives';
import { useCloud } from '../testing/test-cloud';

const aws = useCloud();
const NAME = 'Quillfeather';
const FAILING = `${NAME}/${NAME}-01/${NAME}-01-01`;

/** Puts the name in the folders, files, labels, subjects and headers of one class, and adds files that are no good. */
function namedArchive() {
  const rename = (text) => text.replaceAll('als', NAME);
  const files = [...smallArchive({ records: 2 })].map(([path, content]) => [
    rename(path),
    /\.(hea|csv)$/.test(path)
      ? rename(String(content)) + (path.endsWith('.hea') ? `# ${NAME}\n` : '')
      : content,
  ]);
  return new Map(files).set(`${NAME}/${NAME}-02/${NAME}-02-01.hea`, `${NAME} wrote no header`);
}

/** AWS quotes the key when it refuses a request. The last line is made to look like part of a stack trace. */
const refusal = (key) =>
  errorReply(
    's3',
    403,
    'AccessDenied',
    `User is not authorized to perform: s3:GetObject on resource: ${key} ${NAME}\n    at ${NAME} (${key}:1:1)`,
  );

test("no log line, metric or message of ours holds a patient's name, and an id leads back to its file", async () => {
  const bodies = [];
  aws.cloud.admit = async (body) => bodies.push(body) > 0;
  // One file always fails. The aggregator, a trainer and a worker's note each fail once.
  const once = new Set([/labels\.csv$/, /fits\/0\.frame$/, /^inbox\/.*analysed/]);
  aws.intercept = async ({ target, caller }, forward) => {
    const isStruck =
      target.endsWith(`${FAILING}.dat`) || once.delete([...once].find((key) => key.test(target)));
    return caller.kill && isStruck ? refusal(target) : forward();
  };
  const files = namedArchive();
  await aws.put('clinic', only(files, /-03-01/), 'unlabelled');
  const { results } = await aws.publish('clinic', files);
  expect(once.size).toBe(0);
  expect(results.records.rejected).toHaveLength(2);
  expect(await aws.text('predictions/clinic/predictions.json')).toContain(NAME);

  // A refusal and a message that cannot be parsed would each quote the name too.
  await aws.publish('clinic', new Map([['myosift.json', `{ "classes": "${NAME}s,normal" }`]]));
  const [{ EventSourceArn }] = aws.cloud.stack.resources('AWS::Lambda::EventSourceMapping');
  const QueueUrl = aws.cloud.clients.queueUrlOf(EventSourceArn);
  await aws.cloud.clients.sqs.send(new SendMessageCommand({ QueueUrl, MessageBody: NAME }));
  await aws.cloud.drain();

  const ours = bodies.filter((body) => body !== NAME && !body.includes('"Records"'));
  const decoded = ours.map((body) => Buffer.from(JSON.parse(body).job ?? '', 'base64').toString('latin1'));
  expect(ours.filter((body) => body.includes('"fileId"')).length).toBeGreaterThanOrEqual(19);
  // Labels are read in lower case.
  expect([...aws.logs, ...ours, ...decoded].filter((text) => RegExp(NAME, 'i').test(text))).toEqual([]);

  const lines = aws.logs.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
  expect(lines.map(({ message }) => message)).toContain('A batch failed');
  const { archive, fileId, error } = lines.find((line) => line.isLastAttempt && line.fileId);
  expect(error).toMatchObject({ name: 'AccessDenied', httpStatus: 403, deniedAction: 's3:GetObject' });
  expect(error.stack.length).toBeGreaterThan(0);
  expect(await aws.output('cloud', 'identify', archive, fileId)).toBe(
    `${fileId} s3://${aws.cloud.bucket}/archives/clinic/${FAILING}.hea\n`,
  );
  expect(await aws.myosift(['cloud', 'identify', archive, '0123456789abcdef'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No file of "clinic" has the id 0123456789abcdef'),
  });

  // What the logs leave out is in the status, which only those who may read the bucket can see.
  await aws.publish('clinic', only(files, /json/));
  expect((await aws.status('clinic')).rejections).toContainEqual({
    record: `${FAILING}.hea`,
    reason: expect.stringContaining(`on resource: archives/clinic/${FAILING}.dat`),
  });
});
