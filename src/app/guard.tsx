import { Component, type ReactNode } from 'react';
import { t } from '../i18n/index.ts';
import { useEditor } from '../state/editor.ts';

/** An error boundary: an exception in one panel does not crash the page, so Export still works. */
export class Guard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};
  private stopWatching?: () => void;

  static getDerivedStateFromError = (error: unknown) => ({ failure: String(error) });

  override componentDidMount() {
    // Renders the panel again after another file, an undo or an edit, which may have removed the cause.
    this.stopWatching = useEditor.subscribe(
      ({ doc }, before) => doc !== before.doc && this.state.failure && this.retry(),
    );
  }

  override componentWillUnmount() {
    this.stopWatching?.();
  }

  private retry = () => this.setState({ failure: undefined });

  override render() {
    if (!this.state.failure) return this.props.children;
    return (
      <div className="empty failure" role="alert">
        <p>{t('guard.failed', { detail: this.state.failure.slice(0, 200) })}</p>
        <button type="button" className="button" onClick={this.retry}>
          {t('guard.retry')}
        </button>
      </div>
    );
  }
}
