import type { JSX } from 'preact'
import type { WalletState } from '../../src/messages/views'
import type { NetworkName, NetworkSettings } from '../../src/network/settings'
import { useAction } from '../hooks/use-action'
import { useEdited } from '../hooks/use-edited'
import { send } from '../link/send'
import { Form } from '../shared/form'
import { ADDRESS_PARAMETER, NetworkFields } from '../shared/network'
import { Save } from '../shared/save'
import { SERVICE_PARAMETERS, ServiceFields } from './service-fields'

type Networks = WalletState['networks']

interface Props {
  current: NetworkSettings
  saved: Networks
}

interface Typed {
  current: NetworkName
  /** The network that the user has turned to here. It stays on show if another page switches. */
  chosen?: NetworkName
  networks: Networks
}

export function NetworkForm({ current, saved }: Props): JSX.Element {
  const { value, edit, save, isSaved } = useEdited<Typed>({
    current: current.name,
    networks: saved,
  })
  const action = useAction()
  const name = value.chosen ?? value.current
  const blank: NetworkSettings = name === 'local' ? { name, address: '' } : { name }
  const network = value.networks[name] ?? blank

  const change = (next: NetworkSettings): void => {
    const networks = next.name === name ? { ...value.networks, [name]: next } : value.networks
    edit({ ...value, chosen: next.name, networks })
  }

  return (
    <Form
      action={action}
      work={() =>
        save({ current: name, networks: value.networks }, () => send('setNetwork', { network }))
      }
      parameters={[ADDRESS_PARAMETER, ...SERVICE_PARAMETERS]}
      buttons={
        <Save action={action} done={isSaved}>
          {name === current.name ? 'Apply' : 'Switch network'}
        </Save>
      }
    >
      <NetworkFields network={network} onChange={change} saved={current} action={action} />
      {network.name !== 'local' && (
        <ServiceFields network={network} onChange={change} action={action} />
      )}
    </Form>
  )
}
