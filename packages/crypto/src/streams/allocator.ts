// glibc gives freed memory back to the system as soon as it has a little to spare. A stream's buffers are freed in
// batches, so their pages are then faulted in again and again, which makes encryption up to four times slower. Freeing
// one large block raises that threshold, to twice the block's size (see M_MMAP_THRESHOLD in mallopt(3)). The block is
// never touched, so it takes no memory.

/** Just under the largest block that raises glibc's threshold. */
const BLOCK_SIZE = 31 * 1024 * 1024;

let isDone = false;

/** Has the allocator keep the memory that streams reuse. It acts once, and is harmless under any other allocator. */
export function keepFreedMemory(): void {
  if (isDone || globalThis.process?.platform !== 'linux') return;
  isDone = true;
  new ArrayBuffer(BLOCK_SIZE);
}
