import type { LoopbackCloud } from './loopback-cloud';

/** These are list prices in US dollars, for a million requests and for a million GB-seconds on arm64. */
const PRICES = { 'S3 write or list': 5, 'S3 read': 0.4, 'S3 delete': 0, SQS: 0.4, 'Lambda invocation': 0.2 };
const PRICE_OF_TIME = 13.3334;
const DOLLARS = '$ per million records';

type RequestKind = keyof typeof PRICES;
type Rows = Record<string, Record<string, number>>;

export interface CostEstimate {
  /** These are tables with a row for each kind of request, and for each function that ran. */
  readonly requests: Rows;
  readonly functions: Rows;
  /** This includes listings, which cost as much. */
  readonly writesPerRecord: number;
  readonly readsPerRecord: number;
  readonly dollarsPerMillion: number;
}

function kindOf(operation: string): RequestKind {
  if (operation.includes('Message')) return 'SQS';
  if (/^(Get|Head)/.test(operation)) return 'S3 read';
  return operation.startsWith('Delete') ? 'S3 delete' : 'S3 write or list';
}

const rounded = (value: number): number => Number(value.toPrecision(3));

/** Prices what a cloud has done so far, for each record, at AWS's list prices. */
export function estimateCost(
  cloud: LoopbackCloud,
  { records, uploadEvents }: { records: number; uploadEvents: number },
): CostEstimate {
  const counts = {
    'S3 write or list': 0,
    'S3 read': 0,
    'S3 delete': 0,
    SQS: uploadEvents,
    'Lambda invocation': 0,
  };
  for (const [call, count] of cloud.gateway.tally) counts[kindOf(call.split(' ')[1])] += count;
  for (const { usage } of cloud.functions) counts['Lambda invocation'] += usage.invocations;

  const requests: Rows = {};
  for (const [kind, count] of Object.entries(counts)) {
    const price = PRICES[kind as RequestKind];
    requests[kind] = {
      'per record': rounded(count / records),
      [DOLLARS]: rounded((price * count) / records),
    };
  }
  const functions: Rows = {};
  for (const { name, usage, resource } of cloud.functions.filter((each) => each.usage.invocations > 0)) {
    functions[name] = {
      'ms per record': rounded(usage.durationMs / records),
      'CPU ms per record': rounded(usage.cpuMs / records),
      [DOLLARS]: rounded((PRICE_OF_TIME * (resource.MemorySize / 1024) * usage.durationMs) / 1000 / records),
      'longest s': rounded(usage.longestMs / 1000),
      'peak MB': rounded(usage.peakMemoryMb),
      'load ms': rounded(usage.quickestLoadMs),
    };
  }
  const rows = [...Object.values(requests), ...Object.values(functions)];
  return {
    requests,
    functions,
    writesPerRecord: requests['S3 write or list']['per record'],
    readsPerRecord: requests['S3 read']['per record'],
    dollarsPerMillion: rounded(rows.reduce((sum, row) => sum + row[DOLLARS], 0)),
  };
}
