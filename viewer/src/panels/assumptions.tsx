import { at } from "../lists";
import { pinColour } from "../scene/looks";
import { useViewer } from "../state";
import { capital, impliedName, spaced } from "../words";
import { Link, List, Swatch } from "./parts";

/** What was assumed about the selected components, and why. */
export function Assumptions() {
  const { model, subject, selection } = useViewer();
  const [type, chosen] = [subject.value?.type, selection.value?.components];
  if (!chosen || type === "implied") return null;
  // A component, class or group has all that touches it. Anything else has only what lies between its components.
  const owns = type === "component" || type === "class" || type === "group";
  const concerns = (components: number[]) => components.filter((id) => chosen.has(id)).length >= (owns ? 1 : 2);
  const others = (components: number[]) =>
    components
      .filter((id) => type !== "component" || !chosen.has(id))
      .map(model.label)
      .join(" / ");

  const { assumedLinks } = model.report.kinematics;
  const links = type === "link" ? [] : [...assumedLinks.keys()].filter((id) => concerns(model.link(id).components));
  const joints =
    type === "joint" ? [] : [...model.joints.keys()].filter((id) => at(model.joints, id).assumed && concerns(model.jointComponents(id)));
  const implied = [...model.report.impliedFasteners.keys()].filter((id) => concerns(model.impliedFastener(id).components));
  return (
    <>
      <List
        title="Assumed joints"
        rows={joints}
        render={(id) => (
          <>
            <Link to={{ type: "joint", id }}>
              {capital(spaced(at(model.joints, id).type))}: {others([...new Set(model.jointComponents(id))])}
            </Link>
            <p class="muted">{at(model.joints, id).evidence?.map(capital).join(" ")}</p>
          </>
        )}
      />
      <List
        title="Assumed links"
        rows={links}
        render={(id) => (
          <>
            <Link to={{ type: "link", id }}>
              {capital(spaced(model.link(id).rule))}: {others(model.link(id).components)}
            </Link>
            <p class="muted">{capital(model.link(id).evidence)}</p>
          </>
        )}
      />
      <List
        title="Implied fasteners"
        rows={implied}
        render={(id) => (
          <Link to={{ type: "implied", id }}>
            <Swatch colour={pinColour} />
            {impliedName(model.impliedFastener(id))} <span class="muted">{others(model.impliedFastener(id).components)}</span>
          </Link>
        )}
      />
    </>
  );
}
