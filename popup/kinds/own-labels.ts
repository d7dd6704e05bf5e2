import type { OwnLabelsScope } from '../../src/permissions/kinds/own-labels'
import type { KindView } from './kind-view'

export const ownLabels: KindView<OwnLabelsScope> = { isRemembered: () => true }
