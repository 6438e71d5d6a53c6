package dev.underway.tests.filters;

import dev.underway.estimators.ekf.EkfPlugin;
import dev.underway.estimators.particle.ParticlePlugin;
import dev.underway.estimators.ukf.UkfPlugin;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** Holds the estimators that fuse every kind of measurement to the same checks. */
class FiltersIT {
  @Nested
  class EkfFusion extends FusionChecks {
    EkfFusion() {
      super(new EkfPlugin(), /* draws= */ false);
    }
  }

  @Nested
  class EkfStart extends StartChecks {
    EkfStart() {
      super(new EkfPlugin());
    }
  }

  @Nested
  class UkfFusion extends FusionChecks {
    UkfFusion() {
      super(new UkfPlugin(), /* draws= */ false);
    }
  }

  @Nested
  class UkfStart extends StartChecks {
    UkfStart() {
      super(new UkfPlugin());
    }
  }

  @Nested
  @Tag("long")
  class ParticleFusion extends FusionChecks {
    ParticleFusion() {
      super(new ParticlePlugin(), /* draws= */ true);
    }
  }

  @Nested
  @Tag("long")
  class ParticleStart extends StartChecks {
    ParticleStart() {
      super(new ParticlePlugin());
    }
  }
}
