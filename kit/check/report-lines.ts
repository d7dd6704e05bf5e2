import type { Fault } from '../../src/manifest/remedy'
import { plainName } from '../../src/messages/plain-text'
import { firstScreen } from '../../src/permissions/first-screen'
import { notesOn, type Line as PromptLine } from '../../src/permissions/lines'
import type { Item, Question } from '../../src/permissions/question'
import type { Report } from './check'
import { promptItem } from './prompt'

/** Those that are absent leave no line. */
type Line = string | undefined | false

function indent(lines: Line[], width = 2): string[] {
  const present = lines.filter((line) => typeof line === 'string')
  return present.map((line) => line && `${' '.repeat(width)}${line}`)
}

function section(heading: string, lines: Line[]): string[] {
  return lines.length === 0 ? [] : [heading, ...indent(lines), '']
}

function appWords(description: string | undefined, warnings: string[] = []): Line[] {
  return [
    ...warnings.map((warning) => `Warning: ${warning}`),
    description && `The app says: “${description}”`,
  ]
}

function box(items: Item[]): string {
  if (items.every(({ ticked }) => ticked)) return '[x]'
  return items.some(({ ticked }) => ticked) ? '[-]' : '[ ]'
}

function itemLines(asked: Item): string[] {
  const item = promptItem(asked)
  const { title, term, note, detail, fields, keys = [] } = item
  const aside = item.optional ? 'optional' : term
  const body = [
    asked.addedFor && 'Added by Keyward: the SDK needs it with what you declare.',
    note,
    detail,
    ...appWords(item.description, item.warnings),
    fields && `Fields: ${fields.map(plainName).join(', ')}`,
    ...keys.map(({ label, value }) => `${label}: ${value}`),
  ]
  return [`${box([asked])} ${title}${aside ? ` (${aside})` : ''}`, ...indent(body, 4)]
}

function firstScreenLines(line: PromptLine<Item>): string[] {
  const { title, members, warnings } = line
  const size = members.length > 1 ? ` (${members.length} items)` : ''
  const fields = members.flatMap((item) => promptItem(item).fields ?? []).map(plainName)
  const body = [...appWords(undefined, warnings), notesOn(line), fields.join(', ')]
  const head = `${box(members)} ${title}${size}`
  return [head, ...indent(body.filter(Boolean), 4)]
}

function promptLines({ origin, originAssumed }: Report, question: Question): Line[] {
  const { name, icon, description, warnings, items } = question
  return [
    originAssumed ? `${origin} (assumed; set it with --origin)` : origin,
    name && `Calls itself “${name}”`,
    icon && `Icon: ${icon}`,
    ...appWords(description, warnings),
    '',
    items.length === 0 ? 'It asks to connect to your wallet' : 'It asks to:',
    ...firstScreen(question).lines.flatMap(firstScreenLines),
  ]
}

function faultLines({ path, reason, remedy }: Fault): string[] {
  return [path, ...indent([reason, `Remedy: ${remedy}`])]
}

export function reportLines(report: Report, question: Question): string[] {
  const { prompt, peerProtocols, dataRights, ignored, warnings } = report
  return [
    ...section('The prompt', promptLines(report, question)),
    ...section('Under “Show details”', question.items.flatMap(itemLines)),
    ...section('Asked later, once for each counterparty', peerProtocols),
    ...section('Data requests go to', dataRights === undefined ? [] : [dataRights]),
    ...section('Ignored', ignored.flatMap(faultLines)),
    ...section('Warnings', warnings.flatMap(faultLines)),
    `Offered: ${prompt.items.length}. Ignored: ${ignored.length}. Warnings: ${warnings.length}.`,
  ]
}
