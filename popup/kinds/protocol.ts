import type { ProtocolScope } from '../../src/permissions/kinds/protocol'
import type { KindView } from './kind-view'

export const protocol: KindView<ProtocolScope> = {
  group: 'Keys and identity',
  isRemembered: () => true,
}
