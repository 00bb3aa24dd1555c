/** This counts what one process asks of the stand-ins for S3 and SQS. */
export const traffic = {
  s3Requests: 0,
  /** This counts the waits for an answer. Requests that are made at once share one. */
  roundTrips: 0,
  bytes: 0,
};

let wave: { readonly answered: Promise<void>; roundTrips: number } | undefined;

/** Waits until the caller has made every request that it can make without an answer, and then answers them all. */
export function awaitAnswer(roundTrips: number): Promise<void> {
  wave ??= {
    roundTrips: 0,
    answered: new Promise((resolve) =>
      setImmediate(() => {
        traffic.roundTrips += wave?.roundTrips ?? 0;
        wave = undefined;
        resolve();
      }),
    ),
  };
  wave.roundTrips = Math.max(wave.roundTrips, roundTrips);
  return wave.answered;
}

/** Counts some S3 requests that follow one another, such as the pages of a listing. */
export function askS3(requests: number, bytes = 0): Promise<void> {
  traffic.s3Requests += requests;
  traffic.bytes += bytes;
  return awaitAnswer(requests);
}
