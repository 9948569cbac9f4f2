package shop.orders;

import java.util.List;
import java.util.Map;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
class OrderController {
    private static final int MAX_NAME_LENGTH = 100;

    private final OrderService orders;

    @PostMapping("/orders")
    @ResponseStatus(HttpStatus.CREATED)
    Order place(@RequestBody OrderRequest request) {
        String product = request.product;
        Integer quantity = request.quantity;
        if (product == null
                || product.isBlank()
                || product.length() > MAX_NAME_LENGTH
                || product.chars().anyMatch(Character::isISOControl)) {
            throw new BadRequest("product must be a name of 1 to " + MAX_NAME_LENGTH + " characters");
        }
        if (quantity == null || quantity < 1) {
            throw new BadRequest("quantity must be at least 1");
        }
        return orders.place(product, quantity);
    }

    @GetMapping("/orders/audit")
    List<String> auditTrail() {
        return orders.auditTrail();
    }

    @ExceptionHandler(OrderRefused.class)
    @ResponseStatus(HttpStatus.CONFLICT)
    Map<String, String> refused(OrderRefused refusal) {
        return reason(refusal.getMessage());
    }

    @ExceptionHandler(BadRequest.class)
    @ResponseStatus(HttpStatus.BAD_REQUEST)
    Map<String, String> invalid(BadRequest failure) {
        return reason(failure.getMessage());
    }

    @ExceptionHandler(HttpMessageNotReadableException.class)
    @ResponseStatus(HttpStatus.BAD_REQUEST)
    Map<String, String> unreadable() {
        return reason("The body must be JSON with a product name and a whole quantity");
    }

    private static Map<String, String> reason(@Nullable String text) {
        return Map.of("reason", String.valueOf(text));
    }

    static class BadRequest extends RuntimeException {
        BadRequest(String reason) {
            super(reason);
        }
    }
}
