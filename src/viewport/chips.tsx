import {
  EyeOff,
  FlipHorizontal2,
  Focus,
  Ghost as GhostIcon,
  Hand as HandIcon,
  type LucideIcon,
  MousePointerClick,
  PersonStanding,
  SquareDashed,
  VolumeX,
  X,
} from 'lucide-react';
import { t } from '../i18n/index.ts';
import { againstLabel, useCompare } from '../state/compare.ts';
import { clearTestPose, useScenario } from '../state/scenario.ts';
import { useRigStructure } from '../state/selection.ts';
import { useView } from '../state/view.ts';
import { clearMark, useVisibility } from '../state/visibility.ts';

const TOOLS = { box: SquareDashed, grab: HandIcon, pose: PersonStanding, swing: MousePointerClick };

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
  const isPosed = useScenario(({ turns }) => turns.length > 0);
  const { ghost, flipped, against } = useCompare();
  return (
    <div className="viewport-chips">
      {tool && <Chip name={tool} icon={TOOLS[tool]} clear={() => useView.setState({ tool: undefined })} />}
      {tool === 'grab' && chains.some(({ spring }) => (spring.center ?? -1) >= 0) && (
        <p className="help">{t('chip.grab.center')}</p>
      )}
      {isPosed && <Chip name="posed" icon={PersonStanding} clear={clearTestPose} />}
      {(flipped || ghost === 'over') && (
        <Chip
          name={flipped ? 'flipped' : 'ghost'}
          icon={GhostIcon}
          what={againstLabel(against)}
          clear={() => useCompare.setState({ ghost: 'off', flipped: false })}
        />
      )}
      {mirror && <Chip name="mirror" icon={FlipHorizontal2} clear={() => useView.setState({ mirror: false })} />}
      {MARKS.map(([mark, icon]) => {
        const count = [...chains, ...colliders].filter(({ id }) => visibility[mark].has(id)).length;
        return count > 0 && <Chip key={mark} name={mark} icon={icon} count={count} clear={() => clearMark(mark)} />;
      })}
    </div>
  );
}

interface ChipProps {
  name: (typeof MARKS)[number][0] | 'mirror' | 'posed' | 'ghost' | 'flipped' | keyof typeof TOOLS;
  what?: string;
  icon: LucideIcon;
  count?: number;
  clear(): void;
}

function Chip({ name, icon: Icon, count = 0, what = '', clear }: ChipProps) {
  return (
    <button type="button" className="floating" title={t(`chip.${name}.clear`)} onClick={clear}>
      <Icon size={13} />
      {t(`chip.${name}`, { count, what })}
      <X size={12} />
    </button>
  );
}
