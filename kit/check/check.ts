import { UNDECODABLE } from '../../src/manifest/read-declaration'
import { type Manifest, readManifest, textOf, unavailable } from '../../src/manifest/read-manifest'
import type { Fault } from '../../src/manifest/remedy'
import { isRecord } from '../../src/messages/encoding'
import { isTrustworthy, parseUrl } from '../../src/messages/origins'
import type { Question } from '../../src/permissions/question'
import { parseWithPosition, positionIn } from './json-position'
import type { Source } from './load'
import { otherWalletWarnings } from './other-wallets'
import { firstQuestion, type Prompt, promptOf } from './prompt'

const EXAMPLE_ORIGIN = 'https://app.example'

export interface Report {
  origin: string
  /** A file was read without `--origin`. */
  originAssumed: boolean
  prompt: Prompt
  /** Level 2 protocols that the user is asked about later, once for each counterparty. */
  peerProtocols: string[]
  dataRights?: string
  ignored: Fault[]
  warnings: Fault[]
}

/** A whole URL in `dataRights` is right on just one origin, so a file is taken to be meant for it. */
function originNamedIn({ keyward }: Record<string, unknown>): string | undefined {
  const address = isRecord(keyward) ? keyward.dataRights : undefined
  const url = typeof address === 'string' ? parseUrl(address) : undefined
  return url && isTrustworthy(url) ? url.origin : undefined
}

function originWarnings(
  json: Record<string, unknown>,
  { icon }: Manifest,
  source: Source,
): Fault[] {
  const warnings: Fault[] = []
  const isKnown = source.origin !== undefined
  const remedy = `Write it as a path that starts with "/"${isKnown ? '' : ', or check with --origin'}.`
  const named = originNamedIn(json)
  if (!isKnown && named !== undefined) {
    const reason = `It is ignored unless the app is served at ${named}.`
    warnings.push({ path: 'keyward.dataRights', reason, remedy })
  }
  if (icon === undefined && Array.isArray(json.icons) && json.icons.length > 0) {
    const reason = 'Keyward shows an icon only if its src is on the app’s own origin.'
    warnings.push({ path: 'icons', reason, remedy })
  }
  return warnings
}

function damageWarnings(text: string): Fault[] {
  const offset = text.indexOf(UNDECODABLE)
  if (offset < 0) return []
  const reason = `Line ${positionIn(text, offset).line} has a damaged letter, which users see as ${UNDECODABLE}.`
  return [{ path: 'manifest.json', reason, remedy: 'Type it again, and save the file as UTF-8.' }]
}

function isEmpty({ entries, peerProtocols, dataRights, ignored }: Manifest): boolean {
  return entries.length + peerProtocols.length + ignored.length === 0 && dataRights === undefined
}

/** Throws when nothing can be read. */
export function checkManifest(source: Source, now: number): { report: Report; question: Question } {
  const parsed = parseWithPosition(source.bytes)
  const json = isRecord(parsed) ? parsed : {}
  const origin = source.origin ?? originNamedIn(json) ?? EXAMPLE_ORIGIN
  const manifest = readManifest(source.bytes, origin)
  if (isEmpty(manifest)) {
    throw unavailable('manifest.json declares no permissions. They go in metanet.groupPermissions.')
  }
  const question = firstQuestion(manifest, origin, now)
  const report = {
    origin,
    originAssumed: source.origin === undefined,
    prompt: promptOf(question),
    peerProtocols: manifest.peerProtocols.map(({ name }) => name),
    dataRights: manifest.dataRights,
    ignored: manifest.faults ?? [],
    warnings: [
      ...damageWarnings(textOf(source.bytes)),
      ...originWarnings(json, manifest, source),
      ...otherWalletWarnings(json, manifest.namespace),
    ],
  }
  return { report, question }
}
