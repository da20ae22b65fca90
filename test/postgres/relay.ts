import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands between a server and the test's database, as a network that can fail. */
export async function startRelay(store: string) {
  const { hostname, port } = new URL(store);
  const sockets = new Set<Socket>();
  const relay = {
    store: '',
    /** While it is `down` connections are closed, and while it is `silent` they carry nothing. */
    state: 'up' as 'up' | 'down' | 'silent',
    /** The next write that has this text reaches the database, but its connection ends before the answer. */
    cutAfter: undefined as string | undefined,
    /** The next write that has this text stops there, and its connection stays open. */
    stallAt: undefined as string | undefined,
    cut() {
      relay.state = 'down';
      for (const socket of sockets) socket.destroy();
    },
  };
  const listener = createServer({ noDelay: true }, (near) => {
    if (relay.state === 'down') return near.destroy();
    const far = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}));
    near.on('close', () => far.end());
    far.on('close', () => near.destroy());
    far.on('data', (bytes) => relay.state === 'up' && near.write(bytes));
    near.on('data', (bytes) => {
      if (relay.stallAt !== undefined && bytes.includes(relay.stallAt)) {
        far.write(bytes.subarray(0, bytes.indexOf(relay.stallAt)));
        relay.stallAt = undefined;
        return void near.pause();
      }
      if (relay.state === 'up') far.write(bytes);
      if (relay.cutAfter === undefined || !bytes.includes(relay.cutAfter)) return;
      relay.cutAfter = undefined;
      near.destroy();
    });
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    relay.cut();
    listener.close();
  });
  const url = new URL(store);
  url.host = `127.0.0.1:${(listener.address() as AddressInfo).port}`;
  relay.store = url.href;
  return relay;
}
