import type { ComponentChildren, ComponentProps, JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { useAction } from '../hooks/use-action'
import { Button } from './button'
import { Editor } from './editor'
import './confirmed-button.css'

interface Props extends Pick<ComponentProps<typeof Button>, 'look' | 'label'> {
  /** On the button, and on the one that confirms it. */
  text: string
  question: string
  work: () => Promise<unknown>
  onDone: () => void
  children: ComponentChildren
}

/** A button that first says what it will do. */
export function ConfirmedButton(props: Props): JSX.Element {
  const { text, question, work, onDone, children, ...button } = props
  const dialog = useRef<HTMLDialogElement>(null)
  const [isOpen, setOpen] = useState(false)
  const action = useAction()
  const open = (): void => {
    dialog.current?.showModal()
    setOpen(true)
  }
  const close = (): void => dialog.current?.close()
  const finish = (): void => {
    close()
    onDone()
  }
  return (
    <>
      <Button {...button} small onClick={open}>
        {text}
      </Button>
      <dialog ref={dialog} class="confirm" aria-label={question} onClose={() => setOpen(false)}>
        {isOpen && (
          <Editor
            action={action}
            work={work}
            submit={text}
            look="danger"
            onClose={close}
            onDone={finish}
          >
            <h2>{question}</h2>
            {children}
          </Editor>
        )}
      </dialog>
    </>
  )
}
