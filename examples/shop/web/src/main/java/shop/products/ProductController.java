package shop.products;

import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
class ProductController {
    private final ProductService products;

    @GetMapping("/products")
    List<Product> list() {
        return products.list();
    }
}
