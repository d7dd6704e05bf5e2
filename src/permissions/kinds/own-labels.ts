import { plainName } from '../../messages/plain-text'
import type { Kind } from './kind'
import { type ProtocolScope, protocol, protocolNeed } from './protocol'
import { LABEL_PREFIX } from './protocol-names'

/** Lets an app give its payments any label that no other app holds. It does not cover listing. */
export interface OwnLabelsScope {
  kind: 'ownLabels'
  /** Some of the labels that it was asked for. They do not limit it. */
  examples: string[]
}

const MAX_EXAMPLES = 10

/** The grant of one label, which covers giving it and listing by it. */
export function labelNeed(label: string): ProtocolScope {
  return protocolNeed([1, `${LABEL_PREFIX}${label}`])
}

export function ownLabelsNeed(labels: string[]): OwnLabelsScope {
  return { kind: 'ownLabels', examples: labels.slice(0, MAX_EXAMPLES) }
}

export const ownLabels: Kind<OwnLabelsScope> = {
  // No manifest can declare it, but one can declare the label.
  toEntry: ({ examples: [label = ''] }) => protocol.toEntry(labelNeed(label)),
  covers: () => true,
  words: ({ examples }) => ({
    meaning: 'own',
    title: 'Label its own payments',
    term: plainName(examples.join(', ')),
    detail: 'With any label that no other app holds. It sees no other app’s payments.',
  }),
}
