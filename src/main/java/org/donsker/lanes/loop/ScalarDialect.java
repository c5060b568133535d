package org.donsker.lanes.loop;

import static org.objectweb.asm.Opcodes.*;

import java.util.Locale;
import java.util.function.IntConsumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** One lane at a time, in the JVM's own instructions. */
final class ScalarDialect implements Dialect {

  @Override
  public int width() {
    return 1;
  }

  @Override
  public Type type(boolean asLong) {
    return asLong ? Type.LONG_TYPE : Type.DOUBLE_TYPE;
  }

  @Override
  public void load(MethodVisitor code, boolean broadcast, Runnable place) {
    place.run();
    code.visitInsn(DALOAD);
  }

  @Override
  public void store(MethodVisitor code, Runnable value, Runnable place) {
    place.run();
    value.run();
    code.visitInsn(DASTORE);
  }

  @Override
  public void pin(MethodVisitor code, boolean asLong) {}

  @Override
  public void reinterpret(MethodVisitor code, boolean asLong) {
    String method = asLong ? "doubleToRawLongBits" : "longBitsToDouble";
    code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", method, asLong ? "(D)J" : "(J)D", false);
  }

  @Override
  public void compute(MethodVisitor code, Loop.Compute instruction, IntConsumer argument) {
    Op op = instruction.op();
    int arity = instruction.args().size();
    if (op.isChoice()) {
      choose(code, op, argument);
      return;
    }
    for (int i = 0; i < arity; i++) {
      argument.accept(i);
    }
    switch (op) {
      case ADD -> code.visitInsn(DADD);
      case SUB -> code.visitInsn(DSUB);
      case MUL -> code.visitInsn(DMUL);
      case DIV -> code.visitInsn(DDIV);
      case NEG -> code.visitInsn(DNEG);
      case LONG_ADD -> code.visitInsn(LADD);
      case LONG_MUL -> code.visitInsn(LMUL);
      case AND -> code.visitInsn(LAND);
      case OR -> code.visitInsn(LOR);
      case XOR -> code.visitInsn(LXOR);
      case SHIFT_LEFT, SHIFT_RIGHT -> {
        code.visitLdcInsn(instruction.places());
        code.visitInsn(op == Op.SHIFT_LEFT ? LSHL : LUSHR);
      }
      case FMA, MIN, MAX, ABS, SQRT, LONG_MIN, LONG_MAX -> {
        String method = op.name().replace("LONG_", "").toLowerCase(Locale.ROOT);
        String type = type(op.isOnLongs()).getDescriptor();
        String descriptor = "(" + type.repeat(arity) + ")" + type;
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", method, descriptor, false);
      }
      default -> throw new IllegalArgumentException(op + " is not elementwise");
    }
  }

  private static void choose(MethodVisitor code, Op op, IntConsumer argument) {
    Label otherwise = new Label();
    Label done = new Label();
    argument.accept(0);
    argument.accept(1);
    // DCMPG gives 1 for NaN, which fails all three comparisons.
    code.visitInsn(DCMPG);
    code.visitJumpInsn(op == Op.IF_LT ? IFGE : op == Op.IF_LE ? IFGT : IFNE, otherwise);
    argument.accept(2);
    code.visitJumpInsn(GOTO, done);
    code.visitLabel(otherwise);
    argument.accept(3);
    code.visitLabel(done);
  }
}
