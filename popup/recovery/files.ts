import { invalid } from '../../src/messages/errors'
import { collect, handOver } from '../../src/store/handover'

/** Beyond this, its contents would not fit in one string. */
const MAX_FILE_MEGABYTES = 400
/** The browser may first ask where to save it. */
const KEEP_MS = 10 * 60_000

/** Returns the ticket for the worker. */
export async function upload(file: File | undefined): Promise<string> {
  if (file === undefined) throw invalid('file', 'choose a file')
  if (file.size > MAX_FILE_MEGABYTES * 1024 * 1024) {
    throw invalid('file', `this file is larger than ${MAX_FILE_MEGABYTES} MB, so it is no wallet’s`)
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw invalid('file', 'this file cannot be read. Choose it again')
  })
  return handOver(new Uint8Array(bytes))
}

export async function collectFile(ticket: string, name: string, type: string): Promise<File> {
  return new File([await collect(ticket)], name, { type })
}

/** Offers it to the browser's downloads. A page is not told whether the user then cancels. */
export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS)
}
