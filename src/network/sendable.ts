/** What a broadcast reads of a transaction. The SDK's `Transaction` is one. */
export interface Sendable {
  id(encoding: 'hex'): string
  toHex(): string
  /** In the Extended Format (BRC-30). Throws if it cannot give the outputs that it spends. */
  toHexEF(): string
  /** Present once it is mined. */
  readonly merklePath?: object | undefined
  readonly inputs: SendableInput[]
}

interface SendableInput {
  sourceTXID?: string
  sourceOutputIndex: number
  sourceTransaction?: Sendable | undefined
}
