import type { ComponentChildren, JSX } from 'preact'
import { partyName } from '../../src/permissions/naming'
import { isUnpayable, type Question } from '../../src/permissions/question'
import { AppWords } from '../shared/app-text'
import { Key } from '../shared/keys'
import { Notice, Warnings } from '../shared/notice'

const RELINKING =
  'This app knew you as another persona. Unless you clear its cookies, it can tell that both are you.'

interface Props {
  question: Question
  hasPersonas: boolean
  showsDetails: boolean
  /** There is room for the app's words about the whole request. */
  isExplained: boolean
  /** The choice of persona, shown while the app is not connected. */
  children: ComponentChildren
}

export function OtherWalletNotice(): JSX.Element {
  return (
    <Notice tone="info">
      This app looked for a wallet program on this computer, and none answered. If you allow this,
      it uses Keyward, with different money and a different identity.
    </Notice>
  )
}

function Resuming(): JSX.Element {
  return (
    <Notice tone="info">
      This app was connected when your backup was made. The backup does not know what you revoked or
      what the app spent after that. “Allow” lets it go on.
    </Notice>
  )
}

/** What any connected app can do, whatever is ticked. */
function Connecting({ question, hasPersonas, children }: Props): JSX.Element {
  const { items, knew, persona } = question
  const asksToSpend = items.some(
    (item) => ['spending', 'payment'].includes(item.subject.kind) && !isUnpayable(item),
  )
  return (
    <>
      {items.length === 0 && <h2>It asks to connect to your wallet</h2>}
      {children}
      {knew !== undefined && knew !== persona && <Warnings warnings={[RELINKING]} />}
      <p class={items.length > 0 ? 'note' : undefined}>
        {items.length > 0 ? 'Whatever you tick, it' : 'It'} can recognise{' '}
        {hasPersonas ? 'this persona' : 'you'} anywhere. It can prepare payments, but not spend
        {asksToSpend && ', except as below'}.
      </p>
      {items.length === 0 && (
        <p class="muted">To spend money or see your details, it must ask you again.</p>
      )}
    </>
  )
}

export function Introduction(props: Props): JSX.Element {
  const { question, showsDetails, isExplained } = props
  const { connecting, counterparty, description, warnings } = question
  return (
    <>
      {connecting && <Connecting {...props} />}
      {question.resuming && <Resuming />}
      {counterparty !== undefined && (
        <div>
          <p>
            It wants to deal with {partyName(counterparty, 'one other person or service')} for you.
          </p>
          {showsDetails && <Key label="Their key" value={counterparty} />}
        </div>
      )}
      <Warnings warnings={warnings} />
      {(showsDetails || isExplained || warnings.length > 0) && (
        <AppWords text={description} brief={!showsDetails} />
      )}
    </>
  )
}
