from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm

from dam_portfolio.accounts.models import User

_WHY_EMAIL = "Optional. For notices, and for resetting a forgotten password."


class NewAccountForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ["username", "email"]
        help_texts = {"username": "Letters, digits and @ . + - _", "email": _WHY_EMAIL}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = "At least 10 characters, and neither common nor like your username."
        self.fields["password2"].label, self.fields["password2"].help_text = "Password again", ""


class EmailForm(forms.Form):
    email = forms.EmailField(label="Email address", required=False, max_length=254, help_text=_WHY_EMAIL)
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data, initial={"email": user.email})
        self.user = user

    def clean_password(self) -> None:
        """Whoever sets the address can reset the password, so an open session is not enough."""
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")
