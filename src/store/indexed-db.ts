/** What holds for every connection to IndexedDB that carries the wallet: its own and the engines'. */
import { type IDBPDatabase, unwrap } from 'idb'

/**
 * By default, Chromium reports a commit before it is on the disk, where a power cut can lose it.
 * Every transaction of this connection waits for the disk, also one that a library opens.
 */
export function durable<Connection extends Pick<IDBPDatabase, 'name'>>(
  connection: Connection,
): Connection {
  // `unwrap` has no overload for a database of an unknown schema.
  const native = unwrap(connection as unknown as IDBPDatabase)
  native.transaction = (names, mode) =>
    IDBDatabase.prototype.transaction.call(native, names, mode, { durability: 'strict' })
  return connection
}

/** The browser closes a connection by itself, for example after a write has failed. */
export function isRefusalOfClosed(error: unknown): boolean {
  return error instanceof Error && error.name === 'InvalidStateError'
}

export function isClosed(connection: { transaction(names: []): unknown }): boolean {
  try {
    // No transaction comes of this: an open connection refuses the empty list with another error.
    connection.transaction([])
  } catch (error) {
    return isRefusalOfClosed(error)
  }
  return false
}
