using Jitter2;

namespace Galley;

/// <summary>Takes one island through a step in substeps, each with the stages that Jitter's step has.</summary>
internal sealed class IslandSolver
{
    // For iterated contacts. Few, as stiffness grows with the square of the substeps but only in line with the iterations.
    private const int Iterations = 3, Relaxations = 1;

    private readonly DirectSolver _direct = new();

    public void Solve(IslandParts island, SolvePlan plan, float stepTime)
    {
        var step = new TimeStep(stepTime, plan.Substeps);
        foreach (var contact in island.Contacts)
        {
            if (plan.HasDirectContacts) FaceContact.Spread(contact.Arbiter, contact.Normal);
            contact.BeginSubsteps(plan.Substeps);
        }
        foreach (var joint in island.Joints) joint.BeginSubsteps();
        for (var substep = 0; substep < plan.Substeps; substep++)
        {
            Prepare(island, plan, step);
            Iterate(island, plan, step, plan.HasDirectContacts ? DepthRule.Level : DepthRule.Slack);
            Move(island, step.SubstepDt);
            if (NeedsRelaxing(island, plan)) Iterate(island, plan, step, DepthRule.None);
            foreach (var contact in island.Contacts) contact.EndSubstep(plan.Substeps);
            foreach (var joint in island.Joints) joint.EndSubstep();
        }
    }

    private static void Move(IslandParts island, float time)
    {
        foreach (var body in island.Bodies) body.Move(time);
        foreach (var contact in island.Contacts) contact.Move(time);
    }

    // Relaxing takes away the speed that pushed bodies out of an overlap. It also helps iterated contacts to converge.
    private static bool NeedsRelaxing(IslandParts island, SolvePlan plan)
    {
        foreach (var contact in island.Contacts)
            if (contact.IsMending || !plan.HasDirectContacts) return true;
        return false;
    }

    private void Prepare(IslandParts island, SolvePlan plan, in TimeStep step)
    {
        foreach (var joint in island.Joints) joint.Locate();
        foreach (var body in island.Bodies) body.Accelerate(step);
        foreach (var joint in island.Joints) joint.Build(step);
        foreach (var contact in island.Contacts)
        {
            contact.Prepare(step);
            if (plan.HasDirectContacts) contact.AimRows();
        }
        _direct.Prepare(island.Couplings, plan.HasDirectContacts);
    }

    private void Iterate(IslandParts island, SolvePlan plan, in TimeStep step, DepthRule rule)
    {
        foreach (var contact in island.Contacts) contact.SetTargets(step, rule);
        if (plan.HasDirectContacts)
        {
            foreach (var contact in island.Contacts) contact.Iterate();
            foreach (var contact in island.Contacts) contact.LoadRows();
            _direct.Solve(island.Joints);
            foreach (var contact in island.Contacts) contact.StoreRows();
            return;
        }
        // Joints alone are solved exactly in one pass.
        var passes = island.Contacts.IsEmpty ? 1 : rule == DepthRule.None ? Relaxations : Iterations;
        for (var i = 0; i < passes; i++)
        {
            foreach (var contact in island.Contacts) contact.Iterate();
            _direct.Solve(island.Joints);
        }
    }
}
