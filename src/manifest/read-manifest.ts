import { isRecord } from '../messages/encoding'
import { CodedError, codeOf, messageOf } from '../messages/errors'
import { parseUrl } from '../messages/origins'
import { plainText } from '../messages/plain-text'
import { decodeShort } from '../messages/untrusted-json'
import type { Declaration } from '../permissions/declaration'
import { GROUP_KINDS } from '../permissions/kinds'
import { DeclarationReader } from './read-declaration'
import { readExtensions } from './read-extensions'
import type { Fault } from './remedy'

export interface Manifest extends Declaration {
  /** Where the declaration was found. */
  namespace?: 'metanet' | 'babbage'
  /** `ignored`, with remedies. */
  faults?: Fault[]
}

const MAX_NAME_LENGTH = 60

export function unavailable(reason: string): CodedError {
  return new CodedError('ERR_MANIFEST_UNAVAILABLE', reason)
}

/** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8'
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes)
}

export function parseJson(bytes: Uint8Array): unknown {
  const text = textOf(bytes).trim()
  if (text === '') throw unavailable('manifest.json is empty.')
  if (text.startsWith('<')) throw unavailable('manifest.json is an HTML page, not JSON.')
  try {
    return decodeShort(text)
  } catch (error) {
    if (codeOf(error) !== undefined) throw error
    throw unavailable(`manifest.json is not valid JSON: ${plainText(messageOf(error))}`)
  }
}

function nameOf(...candidates: unknown[]): string | undefined {
  const texts = candidates.filter((name) => typeof name === 'string')
  return texts.map((name) => plainText(name, MAX_NAME_LENGTH)).find((name) => name !== '')
}

/** Only the app's own origin, so that a prompt tells no third party that it was shown. */
function iconOf(icons: unknown, origin: string): string | undefined {
  const sources = Array.isArray(icons) ? icons.filter(isRecord).map(({ src }) => src) : []
  return sources
    .map((source) => (typeof source === 'string' ? parseUrl(source, origin)?.href : undefined))
    .find((url) => url?.startsWith(`${origin}/`) && url.length <= 2000)
}

function hasGroup(namespace: unknown): boolean {
  return isRecord(namespace) && namespace.groupPermissions !== undefined
}

/** Other unknown keys are tolerated. These hold permissions that their author would miss. */
function reportMisplaced(reader: DeclarationReader, holder: object, path: string): void {
  const isMisplaced = (key: string): boolean =>
    /^group.?permission/i.test(key) && (path === '' || key !== 'groupPermissions')
  const misplaced = Object.fromEntries(Object.entries(holder).filter(([key]) => isMisplaced(key)))
  reader.ignoreKeys(misplaced, path, 'Permissions are not read from here.', [
    'metanet.groupPermissions',
  ])
}

function readNamespace(
  reader: DeclarationReader,
  body: Record<string, unknown>,
  path: string,
): void {
  reportMisplaced(reader, body, path)
  const group = body.groupPermissions
  if (group !== undefined) reader.readGroup(group, `${path}.groupPermissions`)
  if (body.counterpartyPermissions !== undefined) {
    reader.readPeers(body.counterpartyPermissions, `${path}.counterpartyPermissions`)
  }
  // Older manifests have their sections directly under the namespace. Only the allowance had
  // today's form there.
  for (const kind of GROUP_KINDS.filter(({ section }) => body[section] !== undefined)) {
    const sectionPath = `${path}.${kind.section}`
    if (!kind.single)
      reader.ignore(
        sectionPath,
        'It must be a list inside groupPermissions.',
        `Move it to ${path}.groupPermissions.${kind.section}, as a list of entries.`,
      )
    else if (isRecord(group) && kind.section in group) {
      reader.ignore(
        sectionPath,
        'The one inside groupPermissions is used instead.',
        'Remove this one.',
      )
    } else reader.readSection(kind, body[kind.section], sectionPath)
  }
}

/** Throws `ERR_MANIFEST_UNAVAILABLE` or `ERR_LIMIT_EXCEEDED` when nothing can be read. */
export function readManifest(bytes: Uint8Array, origin: string, identityKey?: string): Manifest {
  const json = parseJson(bytes)
  if (!isRecord(json)) throw unavailable('manifest.json must hold a JSON object.')
  const reader = new DeclarationReader(identityKey)
  const namespace = (['metanet', 'babbage'] as const).find((key) => json[key] !== undefined)
  const body = namespace && json[namespace]
  if (namespace !== undefined) {
    if (isRecord(body)) readNamespace(reader, body, namespace)
    else reader.ignoreNonObject(namespace)
  }
  if (namespace === 'metanet' && hasGroup(json.babbage) && !hasGroup(body)) {
    reader.ignore(
      'babbage.groupPermissions',
      'Only metanet is read when both are present.',
      'Move it to metanet.groupPermissions.',
    )
  }
  reportMisplaced(reader, json, '')
  const { keyward = {} } = json
  if (!isRecord(keyward)) reader.ignoreNonObject('keyward')
  const dataRights = isRecord(keyward) ? readExtensions(reader, keyward, origin) : undefined
  return {
    ...reader.declaration,
    faults: reader.faults,
    dataRights,
    name: nameOf(json.name, json.short_name, isRecord(body) && body.name),
    icon: iconOf(json.icons, origin),
    namespace,
  }
}
