using System.Runtime.InteropServices;

namespace CrowdCore.Native;

/// <summary>A cc_run_tasks_fn as the engine's job system.</summary>
internal sealed unsafe class HostJobs(CcWorldDef def) : IJobSystem
{
    public void Run(Action<int> task, int count)
    {
        using var handle = new GCHandle<Action<int>>(task);
        var context = new Context { Entry = &RunTask, Task = handle, Count = count };
        def.RunTasks(def.RunTasksUser, Loader.TaskEntry, &context, count);
    }

    [UnmanagedCallersOnly]
    private static void RunTask(Context* context, int index)
    {
        if ((uint)index < (uint)context->Count)
            context->Task.Target(index);
    }

    /// <summary>The loader calls the first member.</summary>
    private struct Context
    {
        public delegate* unmanaged<Context*, int, void> Entry;
        public GCHandle<Action<int>> Task;
        public int Count;
    }
}
