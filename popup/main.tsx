import { render } from 'preact'
import { fitPromptWindow } from './link/fit-window'
import { reportUserInput } from './link/user-input'
import { Root } from './root'
import { view } from './view'

document.documentElement.dataset.view = view
reportUserInput()
if (view === 'prompt') fitPromptWindow().catch(console.error)
render(<Root />, document.body)
