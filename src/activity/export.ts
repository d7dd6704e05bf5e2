/** The files that docs/activity.md describes, put together by a page from the worker's steps. */
import type { ExportStep, Line } from '../messages/activity-views'
import { canonical } from '../messages/canonical'
import { csvRecord } from './csv'
import { type ActivityEvent, kindOfEvent, type Permission } from './events'
import { particularsOf, tell, UNREADABLE } from './words'

export interface Format {
  type: string
  extension: string
  start: string
  separator: string
  line: (line: Line) => string
  end: (end: NonNullable<ExportStep['end']>) => string
}

export const JSON_FORMAT: Format = {
  type: 'application/json',
  extension: 'json',
  start: '{"format":"keyward activity","version":1,"entries":[\n',
  separator: ',\n',
  line: ({ number, entry }) => canonical(entry ?? { number, damaged: true }),
  end({ head, publicKey, today }) {
    // Beside the entries, whose chain a program may check, since the counts are not in it yet.
    const counts = today.length > 0 ? `,"today":${canonical(today)}` : ''
    return `\n],"head":${head ? canonical(head) : 'null'},"publicKey":"${publicKey}"${counts}}\n`
  },
}

const COLUMNS = 'Entry,Time,Kind,App,Inside,Persona,Network,What happened,Satoshis,Details'.split(
  ',',
)
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF'

function permissionText(permission: Permission): string {
  const { term, endsAt } = permission
  const end = endsAt && `ends ${new Date(endsAt).toISOString()}`
  const notes = [term, particularsOf(permission), end].filter(Boolean)
  return notes.length === 0 ? permission.title : `${permission.title} (${notes.join(', ')})`
}

/** Without a number, it is a day's count that still runs. */
function cellsOf(
  number: number | undefined,
  event: ActivityEvent | undefined,
  nameOf: (persona: number) => string,
): (string | number | undefined)[] {
  if (event === undefined) return [number, '', '', '', '', '', '', UNREADABLE, '', '']
  const { sentence, description, lists = [], keys = [] } = tell(event, nameOf)
  const details = [
    ...lists.map(
      ({ label, permissions }) => `${label}: ${permissions.map(permissionText).join(', ')}`,
    ),
    ...keys.map(({ label, value }) => `${label}: ${value}`),
    ...(description ? [`Description: ${description}`] : []),
    ...(number === undefined ? ['So far today'] : []),
  ]
  return [
    number,
    new Date(event.at).toISOString(),
    kindOfEvent(event),
    event.app?.origin,
    event.app?.embedder,
    event.persona === undefined ? '' : nameOf(event.persona),
    event.network,
    sentence,
    // Signed, so that the column adds up to what was paid.
    'satoshis' in event ? event.satoshis * (event.type === 'payment cancelled' ? -1 : 1) : '',
    details.join('. '),
  ]
}

export function csvFormat(nameOf: (persona: number) => string): Format {
  return {
    type: 'text/csv',
    extension: 'csv',
    start: BYTE_ORDER_MARK + csvRecord(COLUMNS),
    separator: '',
    line: ({ number, entry }) => csvRecord(cellsOf(number, entry?.event, nameOf)),
    end: ({ today }) => today.map((event) => csvRecord(cellsOf(undefined, event, nameOf))).join(''),
  }
}

/** The whole record, oldest first. No message and no string has to hold all of it. */
export async function exportActivity(
  format: Format,
  read: (after: number) => Promise<ExportStep>,
): Promise<Blob> {
  const parts = [format.start]
  let after = 0
  for (;;) {
    const { lines, end } = await read(after)
    if (after > 0 && lines.length > 0) parts.push(format.separator)
    parts.push(lines.map(format.line).join(format.separator))
    if (end !== undefined) return new Blob([...parts, format.end(end)], { type: format.type })
    after = lines.at(-1)?.number ?? after
  }
}
