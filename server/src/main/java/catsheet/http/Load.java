package catsheet.http;

import catsheet.function.Limits;

/** All that bounds the server's work, shared by the routes that calculate. */
record Load(Limits limits, Capacity capacity, Admission admission, Turns turns) {
  Load(Limits limits, Capacity capacity) {
    this(limits, capacity, new Admission(capacity), new Turns(capacity.workers()));
  }
}
