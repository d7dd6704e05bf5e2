import type { JSX } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { useRoute } from '../hooks/use-route'
import { ROUTES, sectionOf } from '../routes'
import { Icon } from '../shared/icon'
import { tabAddress } from '../view'

const HOME = { route: ROUTES.home, label: 'Home', icon: 'home' } as const
const SECTIONS = [
  HOME,
  { route: ROUTES.apps, label: 'Apps', icon: 'apps' },
  { route: ROUTES.personas, label: 'Personas', icon: 'person' },
  { route: ROUTES.activity, label: 'Activity', icon: 'clock' },
  { route: ROUTES.tokens, label: 'Tokens', icon: 'ticket' },
  { route: ROUTES.certificates, label: 'Certificates', icon: 'seal' },
  { route: ROUTES.backup, label: 'Backup', icon: 'download' },
  { route: ROUTES.settings, label: 'Settings', icon: 'sliders' },
] as const

/** The popup has room for these. Each opens the tab, which has the rest. */
const SHORTCUTS = [
  ROUTES.apps,
  ROUTES.personas,
  ROUTES.activity,
  ROUTES.tokens,
  ROUTES.backup,
  ROUTES.settings,
]

export function Navigation(): JSX.Element {
  const section = sectionOf(useRoute())
  const current = SECTIONS.find(({ route }) => route === section) ?? HOME
  useLayoutEffect(() => {
    const plain = document.title
    document.title = `${current.label} · ${plain}`
    return () => void (document.title = plain)
  }, [current])
  return (
    <nav class="sections">
      {SECTIONS.map((entry) => (
        <a key={entry.route} href={entry.route} aria-current={entry === current && 'page'}>
          <Icon name={entry.icon} />
          {entry.label}
        </a>
      ))}
    </nav>
  )
}

export function Shortcuts(): JSX.Element {
  return (
    <nav class="shortcuts">
      {SECTIONS.filter(({ route }) => SHORTCUTS.includes(route)).map(({ route, label, icon }) => (
        <a key={route} href={tabAddress(route)} target="_blank">
          <Icon name={icon} />
          {label}
        </a>
      ))}
    </nav>
  )
}
