import { EyeOff, FlipHorizontal2, Focus, type LucideIcon, SquareDashed, VolumeX, X } from 'lucide-react';
import { t } from '../state/messages/index.ts';
import { useRigStructure } from '../state/selection.ts';
import { useView } from '../state/view.ts';
import { clearMark, useVisibility } from '../state/visibility.ts';

const MARKS = [
  ['hidden', EyeOff],
  ['muted', VolumeX],
  ['solo', Focus],
] as const;

/** A chip for each mode that is easy to forget. A click on it ends the mode. */
export function Chips() {
  const { chains, colliders } = useRigStructure();
  const visibility = useVisibility();
  const mirror = useView((state) => state.mirror);
  const tool = useView((state) => state.tool);
  return (
    <div className="viewport-chips">
      {tool && <Chip name="box" icon={SquareDashed} clear={() => useView.setState({ tool: undefined })} />}
      {mirror && <Chip name="mirror" icon={FlipHorizontal2} clear={() => useView.setState({ mirror: false })} />}
      {MARKS.map(([mark, icon]) => {
        const count = [...chains, ...colliders].filter(({ id }) => visibility[mark].has(id)).length;
        return count > 0 && <Chip key={mark} name={mark} icon={icon} count={count} clear={() => clearMark(mark)} />;
      })}
    </div>
  );
}

interface ChipProps {
  name: (typeof MARKS)[number][0] | 'mirror' | 'box';
  icon: LucideIcon;
  count?: number;
  clear(): void;
}

function Chip({ name, icon: Icon, count = 0, clear }: ChipProps) {
  return (
    <button type="button" className="floating" title={t(`chip.${name}.clear`)} onClick={clear}>
      <Icon size={13} />
      {t(`chip.${name}`, { count })}
      <X size={12} />
    </button>
  );
}
