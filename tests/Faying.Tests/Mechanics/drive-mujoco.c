// Loads a model in MuJoCo, and moves one joint slowly to a position: drive-mujoco MODEL [JOINT POSITION]
// It prints a name and a number on each line: first the state as drawn, and then where every joint has got to.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <mujoco/mujoco.h>

static double largest(const double* values, int count) {
  double most = 0;
  for (int i = 0; i < count; i++) most = fmax(most, fabs(values[i]));
  return most;
}

// A heavy rotor on a critically damped spring, whose rest position moves for two seconds and then waits for one.
static void drive(mjModel* model, mjData* data, int joint, double position) {
  int dof = model->jnt_dofadr[joint];
  model->dof_armature[dof] = 1;
  model->jnt_stiffness[joint] = 1e4;
  model->dof_damping[dof] = 200;
  double gap = 0;
  for (int step = 0, steps = 3 / model->opt.timestep; step < steps; step++) {
    model->qpos_spring[model->jnt_qposadr[joint]] = position * (1 - cos(M_PI * fmin(1, data->time / 2))) / 2;
    mj_step(model, data);
    gap = fmax(gap, largest(data->efc_pos, data->ne));
  }
  printf("gap %.9g\n", gap);
}

int main(int count, char** words) {
  char error[1000] = "";
  mjModel* model = mj_loadXML(words[1], NULL, error, sizeof error);
  if (!model || error[0]) return fprintf(stderr, "%s\n", error), 1;
  mjData* data = mj_makeData(model);

  // Without gravity, nothing should push on anything.
  model->opt.disableflags |= mjDSBL_GRAVITY;
  mj_forward(model, data);
  model->opt.disableflags &= ~mjDSBL_GRAVITY;
  printf("contacts %d\nacceleration %.9g\nmass %.9g\n", data->ncon, largest(data->qacc, model->nv), mj_getTotalmass(model));

  if (count > 3) {
    int joint = mj_name2id(model, mjOBJ_JOINT, words[2]);
    if (joint < 0) return fprintf(stderr, "there is no %s\n", words[2]), 1;
    drive(model, data, joint, atof(words[3]));
  }
  for (int joint = 0; joint < model->njnt; joint++)
    printf("%s %.9g\n", mj_id2name(model, mjOBJ_JOINT, joint), data->qpos[model->jnt_qposadr[joint]]);
  return 0;
}
