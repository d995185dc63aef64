import type { ComponentChildren, JSX } from 'preact';

interface TabsProps<Key> {
  readonly label: string;
  readonly tabs: readonly (readonly [key: Key, content: ComponentChildren])[];
  readonly chosen: Key;
  readonly choose: (key: Key) => void;
}

/** One stop for the Tab key, with the arrows moving inside it. */
export function Tabs<Key extends string>(props: TabsProps<Key>): JSX.Element {
  const { label, tabs, chosen, choose } = props;
  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLElement>): void => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move) return;
    const next = (tabs.findIndex(([key]) => key === chosen) + move + tabs.length) % tabs.length;
    choose(tabs[next][0]);
    event.currentTarget.querySelectorAll('button')[next].focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(([key, content]) => (
        <button
          key={key}
          role="tab"
          aria-selected={key === chosen}
          tabIndex={key === chosen ? 0 : -1}
          onClick={() => choose(key)}
        >
          {content}
        </button>
      ))}
    </div>
  );
}
