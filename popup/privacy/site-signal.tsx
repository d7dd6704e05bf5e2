import type { JSX } from 'preact'
import browser from 'webextension-polyfill'
import { exceptionFor } from '../../src/privacy/signal'
import { readSite } from '../../src/privacy/site'
import type { ActiveTab } from '../hooks/use-active-tab'
import { useChoice } from '../hooks/use-choice'
import { useQuery } from '../hooks/use-query'
import { send } from '../link/send'
import { Checkbox } from '../shared/checkbox'
import { CommandButton } from '../shared/command-button'
import { Notice } from '../shared/notice'

/** Nothing while the signal is off everywhere. */
export function SiteSignal({ tab }: { tab: ActiveTab }): JSX.Element | null {
  const signal = useQuery('privacySignal', {}).value
  const site = readSite(tab.address)
  if (!signal?.on || site === undefined) return null
  return <SiteSwitch tabId={tab.id} site={site} exception={exceptionFor(signal, site)} />
}

function SiteSwitch(props: { tabId: number; site: string; exception?: string }): JSX.Element {
  const { tabId, site, exception } = props
  const {
    value: on,
    choose,
    isSaved,
    problem,
  } = useChoice(exception === undefined, (on) =>
    send(on ? 'removeSignalException' : 'addSignalException', { site: exception ?? site }),
  )
  const reload = (): Promise<void> => browser.tabs.reload(tabId).then(() => window.close())
  return (
    <>
      <Checkbox label="Tell it not to sell or share my data" checked={on} onChange={choose} />
      {exception !== undefined && exception !== site && (
        <p class="note">This is set for all of {exception}.</p>
      )}
      {isSaved && (
        <div class="spread">
          <p class="note" role="status">
            Applies after a reload.
          </p>
          <CommandButton small work={reload}>
            Reload page
          </CommandButton>
        </div>
      )}
      {problem !== undefined && <Notice tone="error">{problem}</Notice>}
    </>
  )
}
