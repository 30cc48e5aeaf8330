package io.github.spencerpark.ijava;

import io.github.spencerpark.jupyter.kernel.display.Renderer;

/** Stands in for IJava 1.3.0's entry point, in front of its real renderer. */
public final class IJava {
  private static final IJava KERNEL = new IJava();

  private final Renderer renderer = new Renderer();

  private IJava() {}

  public static IJava getKernelInstance() {
    return KERNEL;
  }

  public Renderer getRenderer() {
    return renderer;
  }
}
