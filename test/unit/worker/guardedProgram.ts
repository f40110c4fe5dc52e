/** A program whose one job keeps this many megabytes on the heap. Usage: MEGABYTES FILE_BYTES */
import { isMainThread } from 'node:worker_threads';
import { range } from '../../../src/shared/arrays';
import { messageOf } from '../../../src/shared/errors';
import { withHeapGuard } from '../../../src/worker/guarded';

const hoard = withHeapGuard(__filename, async (megabytes, tell) => {
  tell({ label: 'Hoarding' });
  const kept = range(megabytes * 16).map(() => Array(8192).fill(0.5));
  return `${kept.length / 16} MB on ${isMainThread ? 'the main' : 'another'} thread`;
});

if (isMainThread) {
  const [megabytes, fileBytes] = process.argv.slice(2).map(Number);
  void hoard(megabytes, fileBytes, ({ label }) => console.log(label))
    .catch(messageOf)
    .then(console.log);
}
