package samples;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import jakarta.persistence.*;
import java.lang.annotation.*;
import java.util.*;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.data.repository.CrudRepository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

// Changes that JPA saves with no call to ask for it, beside those that it never saves. SamplesTest explains the marks.
class Entities {
    static class Refused extends Exception {}
    @Entity static class Line { int count; void setCount(int count) { this.count = count; } }
    @Entity static class Order {
        String state; @Transient String label; transient int shown; String hint; @OneToMany List<Line> lines; @OneToMany(mappedBy = "order") List<Line> inverse;
        void setState(String state) { this.state = state; }
        void cancel() { setState("cancelled"); }
        void copyTo(Order other) { other.state = state; }
        void setLabel(String label) { this.label = label; }
        void setShown(int shown) { this.shown = shown; }
        @Transient String getHint() { return hint; }
        void setHint(String hint) { this.hint = hint; }
        void check() { Objects.requireNonNull(state); }
        List<Line> getLines() { return lines; }
        List<Line> getInverse() { return inverse; }
        List<Line> getCopy() { return new ArrayList<>(lines); }
    }
    interface Orders extends CrudRepository<Order, Long> { List<Order> findByState(String state); @Query("select o") Order getNextDue(); }
    @Service static class Finder {
        Orders orders;
        public Order joined() { return orders.findById(1L).orElseThrow(); }
        @Transactional(propagation = REQUIRES_NEW) public Order apart() { return orders.findById(1L).orElseThrow(); }
        EntityManager entities;
        public Order detached() { Order order = joined(); entities.detach(order); return order; }
        @Transactional(propagation = REQUIRES_NEW) public void store(Order order) { orders.save(order); }
        @Cacheable("orders") public Order cached() { return orders.findById(1L).orElseThrow(); }
    }

    @Service static class Commits {
        Orders orders; EntityManager entities; Finder finder;
        @Transactional public void found() throws Refused { entities.find(Order.class, 1).setState("a"); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void byItsOwnMethod() throws Refused { orders.findById(1L).orElse(null).cancel(); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void byAnotherBean() throws Refused { finder.joined().setState("a"); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void inALoop() throws Refused { for (Order each : orders.findByState("a")) each.cancel(); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void inALambda(String state) throws Refused { orders.findById(1L).ifPresent(order -> order.setState(state)); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void byReference() throws Refused { orders.findByState("a").forEach(Order::cancel); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void itsChild() throws Refused { finder.joined().getLines().get(0).setCount(1); throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void itsCollection() throws Refused { finder.joined().getLines().clear(); throw new Refused(); } // warning checked-exception-commits stays
        private void close(Order order) { order.cancel(); }
        @Transactional public void inAHelper() throws Refused { close(finder.joined()); throw new Refused(); } // warning checked-exception-commits stays

        @Transactional public void refusesFirst(boolean bad) throws Refused { Order order = finder.joined(); if (bad) throw new Refused(); order.cancel(); }
        @Transactional public void isNew() throws Refused { close(new Order()); throw new Refused(); }
        @Transactional public void isGiven(Order order) throws Refused { order.cancel(); throw new Refused(); }
        @Transactional public void isDetached() throws Refused { Order order = finder.joined(); entities.detach(order); order.cancel(); throw new Refused(); }
        @Transactional public void ofAnotherSession() throws Refused { finder.apart().cancel(); throw new Refused(); }
        @Transactional public void fromACache() throws Refused { finder.cached().cancel(); throw new Refused(); }
        @Transactional public void noColumn() throws Refused { Order order = finder.joined(); order.setLabel("a"); order.setShown(1); order.setHint("a"); order.getInverse().clear(); order.getCopy().clear(); order.check(); order.copyTo(new Order()); throw new Refused(); }
    }

    @Service static class SelfCalls {
        Orders orders;
        private void fill(Order order) { order.setState("a"); }
        private void prepare(Order order) { fill(order); }
        @Transactional public void savesANewOne() { Order order = new Order(); prepare(order); orders.save(order); }
        @Transactional public void savesAGivenOne(Order order) { fill(order); orders.save(order); }
        @Transactional public void savesALoadedOne() { Order order = orders.findById(1L).orElseThrow(); prepare(order); orders.save(order); }
        @Transactional public Object onlyReads() { return orders.getNextDue(); }
        public void harmless() { savesANewOne(); savesAGivenOne(new Order()); savesALoadedOne(); onlyReads(); }
        @Transactional public void savesAnother() { prepare(orders.findById(1L).orElseThrow()); orders.save(new Order()); }
        public void losesTheChange() { savesAnother(); } // error self-call
        @Transactional public void fillsItLater() { Order order = new Order(); orders.save(order); prepare(order); }
        public void losesTheRest() { fillsItLater(); } // error self-call
        @Transactional public void maySave(boolean yes) { Order order = orders.findById(1L).orElseThrow(); prepare(order); if (yes) orders.save(order); }
        public void mayLoseIt() { maySave(false); } // error self-call
    }

    @Service @Transactional(readOnly = true) static class Drops {
        Finder finder;
        public void cancel() { finder.joined().cancel(); } // warning write-in-read-only stays
        public Order reopen() { Order order = finder.joined(); order.setState("open"); return order; } // warning write-in-read-only stays
        public void storesItApart() { Order order = finder.joined(); order.cancel(); finder.store(order); }
        public void changesACopy() { finder.detached().cancel(); }
        @Transactional public void overrides() { finder.joined().cancel(); }
        public Order getMasked() { Order order = finder.joined(); order.setState("*"); return order; }
        @Transactional(readOnly = true) public Order preview() { Order order = finder.joined(); order.cancel(); return order; }
    }
}

/** Stands for Spring Data JPA's annotation. */
@Retention(RetentionPolicy.RUNTIME) @interface Query { String value(); }
