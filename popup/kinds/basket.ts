import type { BasketScope } from '../../src/permissions/kinds/basket'
import type { KindView } from './kind-view'

export const basket: KindView<BasketScope> = { group: 'Collections', isRemembered: () => true }
